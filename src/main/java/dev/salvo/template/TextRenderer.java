package dev.salvo.template;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Renders a template with no quoting, as one text or as a program's arguments. */
final class TextRenderer implements Function<Bindings, String> {
    private final String[] texts;
    private final Lookup[] lookups;

    TextRenderer(Template template) {
        texts = Cursor.between(template.marked());
        lookups = Lookup.allOf(template);
    }

    @Override
    public String apply(Bindings bindings) {
        StringBuilder out = new StringBuilder(texts[0]);
        for (int i = 0; i < lookups.length; i++) {
            out.append(Lookup.joined(lookups[i].items(bindings))).append(texts[i + 1]);
        }
        return out.toString();
    }

    void addWords(Bindings bindings, boolean dropsEmpty, List<String> words) {
        List<List<String>> values = new ArrayList<>(lookups.length);
        for (Lookup lookup : lookups) {
            values.add(lookup.arguments(bindings));
        }
        addWords(texts, values, dropsEmpty, words);
    }

    /**
     * Puts lists between texts as {@code "$@"} does: a word for each item, the first and last joined to the text. With
     * {@code dropsEmpty}, such a joined word is left out if it is empty.
     */
    static void addWords(String[] texts, List<List<String>> values, boolean dropsEmpty, List<String> words) {
        if (texts.length == 1) {
            words.add(texts[0]);
        } else if (!dropsEmpty && texts.length == 2 && texts[0].isEmpty() && texts[1].isEmpty()) {
            words.addAll(values.get(0));
        } else {
            StringBuilder word = new StringBuilder(texts[0]);
            for (int i = 1; i < texts.length; i++) {
                List<String> items = values.get(i - 1);
                for (int item = 0; item < items.size(); item++) {
                    if (item > 0) {
                        if (item > 1 || !dropsEmpty || !word.isEmpty()) {
                            words.add(word.toString());
                        }
                        word.setLength(0);
                    }
                    word.append(items.get(item));
                }
                word.append(texts[i]);
            }
            if (!dropsEmpty || !word.isEmpty()) {
                words.add(word.toString());
            }
        }
    }
}
