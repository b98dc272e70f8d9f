package dev.salvo.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads the constants of an enum, which users write in lower case. */
public final class Choices {
    private Choices() {}

    public static List<String> names(Enum<?>[] choices) {
        List<String> names = new ArrayList<>();
        for (Enum<?> choice : choices) {
            names.add(choice.name().toLowerCase(Locale.ROOT));
        }
        return names;
    }

    public static <E extends Enum<E>> Optional<E> find(String text, E[] choices) {
        int index = names(choices).indexOf(text);
        return index < 0 ? Optional.empty() : Optional.of(choices[index]);
    }

    /** Like {@link #find}, but throws a {@link UsageException} that lists the choices. */
    public static <E extends Enum<E>> E parse(String text, E[] choices) {
        Optional<E> choice = find(text, choices);
        if (choice.isEmpty()) {
            throw new UsageException(
                    "'" + Bytes.printable(text) + "' is not one of " + String.join(", ", names(choices)) + ".");
        }
        return choice.get();
    }
}
