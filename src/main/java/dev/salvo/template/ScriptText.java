package dev.salvo.template;

import dev.salvo.template.Part.Placeholder;
import dev.salvo.template.ScriptLayout.Rendered;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Renders the text of a script. A raw value is syntax, and may open a quote around the next placeholder; so a script
 * that has one is read anew for every row, and any other script once.
 */
final class ScriptText {
    private final String[] texts;
    private final Lookup[] lookups;
    private final List<Lookup> quoted = new ArrayList<>();
    private final ShellFamily family;
    private final boolean guardsInnerCode;
    private final @Nullable ScriptLayout fixedLayout;

    ScriptText(Template template, ShellFamily family, boolean guardsInnerCode) {
        String marked = template.marked();
        this.texts = Cursor.between(marked);
        this.lookups = Lookup.allOf(template);
        this.family = family;
        this.guardsInnerCode = guardsInnerCode;
        for (Lookup lookup : lookups) {
            if (!isRaw(lookup.placeholder())) {
                quoted.add(lookup);
            }
        }
        boolean fixed = quoted.size() == lookups.length || (family == ShellFamily.FOREIGN && !quoted.isEmpty());
        this.fixedLayout = fixed ? new ScriptLayout(marked, List.of(lookups), family, guardsInnerCode) : null;
    }

    Rendered render(Bindings bindings) {
        List<List<String>> values = new ArrayList<>(quoted.size());
        for (Lookup lookup : quoted) {
            values.add(lookup.arguments(bindings));
        }
        return (fixedLayout != null ? fixedLayout : layoutFor(bindings)).render(values);
    }

    private ScriptLayout layoutFor(Bindings bindings) {
        StringBuilder marked = new StringBuilder(texts[0]);
        for (int i = 0; i < lookups.length; i++) {
            if (isRaw(lookups[i].placeholder())) {
                marked.append(Lookup.joined(lookups[i].arguments(bindings)));
            } else {
                marked.append(Cursor.MARK);
            }
            marked.append(texts[i + 1]);
        }
        return new ScriptLayout(marked.toString(), quoted, family, guardsInnerCode);
    }

    private static boolean isRaw(Placeholder placeholder) {
        return placeholder.has(Filter.Kind.RAW);
    }
}
