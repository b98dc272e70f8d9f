package dev.salvo.cli.flag;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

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

    /** The text of {@code --help}, which picocli lays out. */
    public String help() {
        CommandSpec spec = CommandSpec.create().interpolateVariables(false);
        spec.usageMessage()
                .customSynopsis(literal(usage))
                .description(literal(description), "")
                .longOptionsMaxWidth(26)
                .sortOptions(false);
        if (!footer.isEmpty()) {
            spec.usageMessage().footer("", literal(footer));
        }
        if (positional != null) {
            spec.addPositional(PositionalParamSpec.builder()
                    .paramLabel(positional.label())
                    .description(positional.help())
                    .hideParamSyntax(true)
                    .build());
        }
        Map<String, List<Option<?>>> sections = sections();
        if (sections.size() == 1) {
            visibleOptions().forEach(option -> spec.addOption(specOf(option)));
        } else {
            for (Map.Entry<String, List<Option<?>>> section : sections.entrySet()) {
                int order = spec.argGroups().size();
                // The description ends in a blank line already.
                String gap = order == 0 && positional == null ? "" : "%n";
                ArgGroupSpec.Builder group = ArgGroupSpec.builder()
                        .heading(gap + literal(section.getKey()) + ":%n")
                        .validate(false)
                        .order(order);
                section.getValue().forEach(option -> group.addArg(specOf(option)));
                spec.addArgGroup(group.build());
            }
        }
        return new CommandLine(spec).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    private static OptionSpec specOf(Option<?> option) {
        OptionSpec.Builder spec = OptionSpec.builder(option.names().toArray(String[]::new));
        if (option.takesValue()) {
            spec.type(option.isRepeatable() ? String[].class : String.class)
                    .paramLabel(option.label())
                    .arity(option.requiresValue() ? "1" : "0..1");
        }
        return spec.description(option.help()).build();
    }

    /** picocli treats these texts as format strings, though not an option's help. */
    private static String literal(String text) {
        return text.replace("%", "%%");
    }
}
