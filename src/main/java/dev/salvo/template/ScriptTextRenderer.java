package dev.salvo.template;

import dev.salvo.template.shell.MarkedText;
import dev.salvo.template.shell.ParsedScript;
import dev.salvo.template.shell.ParsedScript.Rendered;
import dev.salvo.template.shell.ShellFamily;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Renders the text of a script. A script is parsed once, unless it has a raw placeholder. A raw value is shell
 * syntax and may open a quote around the next placeholder, so such a script is parsed again for every row.
 */
final class ScriptTextRenderer {
    private final String[] texts;
    private final PlaceholderResolver[] resolvers;
    private final List<PlaceholderResolver> quoted = new ArrayList<>();
    private final ShellFamily family;
    private final boolean guardsInnerCode;
    private final @Nullable ParsedScript fixedLayout;

    ScriptTextRenderer(Template template, ShellFamily family, boolean guardsInnerCode) {
        String marked = template.marked();
        this.texts = MarkedText.split(marked);
        this.resolvers = PlaceholderResolver.allOf(template);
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
