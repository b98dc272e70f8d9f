package dev.salvo.dialect.brun;

import dev.salvo.parameter.Column;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.Template;
import dev.salvo.template.TemplateErrors;
import dev.salvo.template.TemplatePart;
import dev.salvo.template.filter.Filter;
import dev.salvo.template.filter.FilterChain;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Parses <code>{NAME}</code>, <code>{NAME:[FILL]ALIGNWIDTH}</code> and doubled braces. */
final class BraceTemplateParser {
    private static final Pattern PADDING = Pattern.compile("(?s)(.?)([<>^])0*([0-9]{1,4})");
    private static final String FOR_A_BRACE = "Write {{ or }} for a brace itself, as in ${{HOME}}.";

    private final String script;
    private final List<@Nullable String> names = new ArrayList<>();
    private final List<TemplatePart> parts = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();

    private BraceTemplateParser(String script, List<Column> columns) {
        this.script = script;
        columns.forEach(column -> names.add(column.name()));
    }

    /** The words as one script, with spaces between them. No placeholder reaches from one word into the next. */
    static Template parse(List<String> words, List<Column> columns) {
        BraceTemplateParser parser = new BraceTemplateParser(String.join(" ", words), columns);
        int start = 0;
        for (String word : words) {
            parser.text.append(start == 0 ? "" : " ");
            parser.readWord(start, start + word.length());
            start += word.length() + 1;
        }
        parser.endText();
        return new Template(parser.script, parser.parts);
    }

    private void readWord(int start, int end) {
        int at = start;
        while (at < end) {
            char c = script.charAt(at);
            boolean isBrace = c == '{' || c == '}';
            if (!isBrace || (at + 1 < end && script.charAt(at + 1) == c)) {
                text.append(c);
                at += isBrace ? 2 : 1;
                continue;
            }
            int close = script.indexOf('}', at + 1);
            if (c == '}' || close < 0 || close >= end || script.lastIndexOf('{', close) > at) {
                throw mistake(at, "unpaired " + c, FOR_A_BRACE);
            }
            endText();
            parts.add(placeholder(at, script.substring(at + 1, close)));
            at = close + 1;
        }
    }

    private void endText() {
        if (!text.isEmpty()) {
            parts.add(new TemplatePart.Text(text.toString()));
            text.setLength(0);
        }
    }

    private TemplatePart placeholder(int at, String inside) {
        String[] nameAndPadding = inside.split(":", 2);
        String source = "{" + inside + "}";
        int column = names.indexOf(nameAndPadding[0]);
        if (column < 0) {
            String known = names.stream().filter(Objects::nonNull).collect(Collectors.joining(", "));
            throw mistake(
                    at,
                    "unknown field " + Excerpt.of(source, 60),
                    (known.isEmpty() ? "No field is declared. " : "The fields are " + Excerpt.of(known, 200) + ". ")
                            + FOR_A_BRACE);
        } else if (nameAndPadding.length == 1) {
            return TemplatePart.Placeholder.ofColumn(source, column);
        }
        Matcher padding = PADDING.matcher(nameAndPadding[1]);
        if (!padding.matches() || Integer.parseInt(padding.group(3)) > FilterChain.MAX_PAD_WIDTH) {
            throw mistake(
                    at,
                    "bad padding in " + Excerpt.of(source, 60),
                    "Write an optional fill character, one of < > ^, and a width up to " + FilterChain.MAX_PAD_WIDTH
                            + ", as in {x:0>3}.");
        }
        String fill = padding.group(1).isEmpty() ? " " : padding.group(1);
        return TemplatePart.Placeholder.ofColumn(
                source, column, Filter.of(Filter.Kind.ALIGN, fill, padding.group(2), padding.group(3)));
    }

    private UsageException mistake(int at, String problem, String remedy) {
        return TemplateErrors.pointingAt(script, at, "the command", problem, remedy);
    }
}
