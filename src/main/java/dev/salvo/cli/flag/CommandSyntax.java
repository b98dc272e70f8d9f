package dev.salvo.cli.flag;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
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
        visibleOptions().forEach(option -> spec.addOption(specOf(option)));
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
