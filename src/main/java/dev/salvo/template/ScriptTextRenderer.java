package dev.salvo.template;

import dev.salvo.template.shell.MarkedText;
import dev.salvo.template.shell.ParsedScript;
import dev.salvo.template.shell.ParsedScript.Rendered;
import dev.salvo.template.shell.ShellFamily;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Renders the text of a script. A raw value is syntax, and may open a quote around the next placeholder; so a script
 * that has one is read anew for every row, and any other script once.
 */
final class ScriptTextRenderer {
    private final String[] texts;
    private final PlaceholderResolver[] lookups;
    private final List<PlaceholderResolver> quoted = new ArrayList<>();
    private final ShellFamily family;
    private final boolean guardsInnerCode;
    private final @Nullable ParsedScript fixedLayout;

    ScriptTextRenderer(Template template, ShellFamily family, boolean guardsInnerCode) {
        String marked = template.marked();
        this.texts = MarkedText.split(marked);
        this.lookups = PlaceholderResolver.allOf(template);
        this.family = family;
        this.guardsInnerCode = guardsInnerCode;
        for (PlaceholderResolver lookup : lookups) {
            if (!lookup.isRaw()) {
                quoted.add(lookup);
            }
        }
        boolean fixed = quoted.size() == lookups.length || (family == ShellFamily.FOREIGN && !quoted.isEmpty());
        this.fixedLayout = fixed ? new ParsedScript(marked, List.of(lookups), family, guardsInnerCode) : null;
    }

    Rendered render(Bindings bindings) {
        List<List<String>> values = new ArrayList<>(quoted.size());
        for (PlaceholderResolver lookup : quoted) {
            values.add(lookup.arguments(bindings));
        }
        return (fixedLayout != null ? fixedLayout : layoutFor(bindings)).render(values);
    }

    private ParsedScript layoutFor(Bindings bindings) {
        StringBuilder marked = new StringBuilder(texts[0]);
        for (int i = 0; i < lookups.length; i++) {
            if (lookups[i].isRaw()) {
                marked.append(String.join(" ", lookups[i].arguments(bindings)));
            } else {
                marked.append(MarkedText.MARK);
            }
            marked.append(texts[i + 1]);
        }
        return new ParsedScript(marked.toString(), quoted, family, guardsInnerCode);
    }
}
