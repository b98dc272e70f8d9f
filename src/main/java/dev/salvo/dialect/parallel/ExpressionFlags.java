package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.template.TemplatePart.Placeholder;
import org.jspecify.annotations.Nullable;

/** The replacement strings that are Perl expressions, and the flags that define more of them. */
final class ExpressionFlags {
    void addTo(Flags flags) {}

    /**
     * The replacement string that starts at this index, or null if none does. It is tried before the plain ones, and
     * the placeholder's source must be exactly the text that it takes up.
     */
    @Nullable
    Placeholder at(String text, int index, ValueReferences references) {
        return null;
    }
}
