package dev.salvo.template;

import dev.salvo.template.shell.MarkedText;
import dev.salvo.template.shell.ParsedScript;
import dev.salvo.template.shell.ParsedScript.Rendered;
import dev.salvo.template.shell.ShellFamily;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Renders the text of a script. A script is parsed once, unless it has a raw placeholder. A raw value is shell
 * syntax and may open a quote around the next placeholder, so such a script is parsed again for every row.
 */
final class ScriptTextRenderer {
    private static final int MAX_KEPT_LAYOUTS = 16;

    /** A script with its words repeated, and the placeholders of its marks. */
    private record Copies(String marked, List<PlaceholderResolver> placeholders) {}

    /** The first few layouts. Sizing a batch renders every row with one copy and with two, so those recur. */
    private final Map<Copies, ParsedScript> keptLayouts = new ConcurrentHashMap<>();

    private final String[] texts;
    private final PlaceholderResolver[] resolvers;
    private final List<PlaceholderResolver> quoted = new ArrayList<>();
    private final ShellFamily family;
    private final boolean guardsInnerCode;
    private final @Nullable ParsedScript fixedLayout;
    private final @Nullable RepeatedWords repeated;

    ScriptTextRenderer(Template template, ShellFamily family, boolean guardsInnerCode) {
        String marked = template.marked();
        this.texts = MarkedText.split(marked);
        this.resolvers = PlaceholderResolver.allOf(template);
        this.repeated = template.repeatsWords() ? RepeatedWords.of(template, texts) : null;
        if (repeated != null) {
            repeated.checkCopiesStayArguments(texts[texts.length - 1], family);
        }
        this.family = family;
        this.guardsInnerCode = guardsInnerCode;
        for (PlaceholderResolver resolver : resolvers) {
            if (!resolver.isRaw()) {
                quoted.add(resolver);
            }
        }
        boolean fixed = quoted.size() == resolvers.length || (family == ShellFamily.UNSUPPORTED && !quoted.isEmpty());
        this.fixedLayout = fixed ? new ParsedScript(marked, List.of(resolvers), family, guardsInnerCode) : null;
    }

    Rendered render(Bindings bindings) {
        if (repeated != null) {
            return renderRepeated(repeated, bindings);
        }
        List<PlaceholderResolver> asText = quoted;
        if (bindings.row().evaluator() != null) {
            asText = quoted.stream()
                    .filter(resolver -> !resolver.givesCode(bindings))
                    .toList();
        }
        List<List<String>> values = new ArrayList<>(asText.size());
        for (PlaceholderResolver resolver : asText) {
            values.add(resolver.arguments(bindings));
        }
        return (fixedLayout != null && asText.size() == quoted.size() ? fixedLayout : layoutFor(bindings, asText))
                .render(values);
    }

    /** The copies of a word move the placeholders after it, so each number of copies needs its own parse. */
    private Rendered renderRepeated(RepeatedWords words, Bindings bindings) {
        List<List<String>> all = new ArrayList<>(resolvers.length);
        boolean[] isCode = new boolean[resolvers.length];
        for (int i = 0; i < resolvers.length; i++) {
            all.add(resolvers[i].arguments(bindings));
            isCode[i] = resolvers[i].isRaw() || resolvers[i].givesCode(bindings);
        }
        StringBuilder marked = new StringBuilder();
        List<PlaceholderResolver> asText = new ArrayList<>();
        List<List<String>> values = new ArrayList<>();
        for (RepeatedWords.Insertion insertion : words.insertions(all)) {
            marked.append(insertion.before());
            if (insertion.placeholder() == RepeatedWords.WORD_BREAK || isCode[insertion.placeholder()]) {
                marked.append(String.join(" ", insertion.items()));
            } else {
                marked.append(MarkedText.MARK);
                asText.add(resolvers[insertion.placeholder()]);
                values.add(insertion.items());
            }
        }
        marked.append(texts[texts.length - 1]);
        Copies copies = new Copies(marked.toString(), asText);
        ParsedScript layout = keptLayouts.get(copies);
        if (layout == null) {
            layout = new ParsedScript(copies.marked(), copies.placeholders(), family, guardsInnerCode);
            if (keptLayouts.size() < MAX_KEPT_LAYOUTS) {
                keptLayouts.put(copies, layout);
            }
        }
        return layout.render(values);
    }

    private ParsedScript layoutFor(Bindings bindings, List<PlaceholderResolver> asText) {
        StringBuilder marked = new StringBuilder(texts[0]);
        for (int i = 0; i < resolvers.length; i++) {
            if (!asText.contains(resolvers[i])) {
                marked.append(String.join(" ", resolvers[i].arguments(bindings)));
            } else {
                marked.append(MarkedText.MARK);
            }
            marked.append(texts[i + 1]);
        }
        return new ParsedScript(marked.toString(), asText, family, guardsInnerCode);
    }
}
