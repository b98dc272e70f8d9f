package dev.salvo.cli.flag;

import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;

/**
 * One of a command's {@link Flags}.
 *
 * @param names with spaces between them
 * @param label names its value; null if it takes none
 * @param isValue for a value that may be left out, tells whether the next word is one
 * @param help null keeps it out of the help
 */
record Flag(
        String names,
        @Nullable String label,
        @Nullable Predicate<String> isValue,
        @Nullable String help,
        Consumer<String> action,
        boolean repeats) {

    String[] allNames() {
        return names.split(" ", -1);
    }

    OptionSpec spec() {
        OptionSpec.Builder option = OptionSpec.builder(allNames());
        if (label != null) {
            option.type(repeats ? String[].class : String.class)
                    .paramLabel(label)
                    .arity(isValue == null ? "1" : "0..1");
        }
        return (help == null ? option.hidden(true) : option.description(help)).build();
    }
}
