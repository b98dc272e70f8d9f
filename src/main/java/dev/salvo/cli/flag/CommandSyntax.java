package dev.salvo.cli.flag;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a command accepts, for its help, its manual page and completion.
 *
 * @param usage the whole usage line
 * @param positional null if the command takes no positional arguments, or describes them only in its text
 * @param takesTrailingCommand whether the words after {@code --} are a command, not the positional argument
 */
public record CommandSyntax(
        String usage,
        Flags.Place place,
        String description,
        @Nullable Option<?> positional,
        List<Option<?>> options,
        String footer,
        boolean takesTrailingCommand) {

    public CommandSyntax {
        options = List.copyOf(options);
    }

    public Optional<Option<?>> find(String name) {
        return options.stream().filter(option -> option.names().contains(name)).findFirst();
    }

    public List<Option<?>> visibleOptions() {
        return options.stream().filter(option -> !option.isHidden()).toList();
    }

    /** The visible options by heading, in the order of their declarations. Those without a heading are "General". */
    public Map<String, List<Option<?>>> sections() {
        Map<String, List<Option<?>>> sections = new LinkedHashMap<>();
        for (Option<?> option : visibleOptions()) {
            String heading = option.heading().isEmpty() ? "General" : option.heading();
            sections.computeIfAbsent(heading, first -> new ArrayList<>()).add(option);
        }
        return sections;
    }

    /** The text of {@code --help}. */
    public String help() {
        return HelpLayout.of(this);
    }
}
