package dev.salvo.dialect.pt;

import dev.salvo.parameter.Row;
import java.util.ArrayList;
import java.util.List;

/** Text with placeholders. A placeholder holds no brace, follows no <code>{</code> and precedes no <code>}</code>. */
final class LineTemplate {
    /** One more than there are selections. */
    private final List<String> texts = new ArrayList<>();

    private final List<LinePlaceholder> placeholders = new ArrayList<>();

    /** @param name what messages call this template */
    LineTemplate(String source, String name) {
        int start = 0;
        int open = -1;
        for (int at = 0; at < source.length(); at++) {
            if (source.charAt(at) == '{') {
                open = source.startsWith("{", at - 1) ? -1 : at;
            } else if (source.charAt(at) == '}') {
                if (open >= 0 && !source.startsWith("}", at + 1)) {
                    texts.add(source.substring(start, open));
                    placeholders.add(new OperatorParser(new PlaceholderLexer(source, open, at, name)).placeholder());
                    start = at + 1;
                }
                open = -1;
            }
        }
        texts.add(source.substring(start));
    }

    boolean hasPlaceholder() {
        return !placeholders.isEmpty();
    }

    /** @param columns how many the table has */
    String render(Row row, int columns) {
        StringBuilder line = new StringBuilder(128).append(texts.get(0));
        for (int i = 0; i < placeholders.size(); i++) {
            line.append(placeholders.get(i).render(row, columns)).append(texts.get(i + 1));
        }
        return line.toString();
    }
}
