package dev.salvo.cli.flag;

import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Has picocli lay out a command's help. No class archive can hold picocli, so only this class refers to it. */
final class HelpLayout {
    private HelpLayout() {}

    static String of(CommandSyntax syntax) {
        Option<?> positional = syntax.positional();
        CommandSpec spec = CommandSpec.create().interpolateVariables(false);
        spec.usageMessage()
                .customSynopsis(literal(syntax.usage()))
                .description(literal(syntax.description()), "")
                .longOptionsMaxWidth(26)
                .sortOptions(false);
        if (!syntax.footer().isEmpty()) {
            spec.usageMessage().footer("", literal(syntax.footer()));
        }
        if (positional != null) {
            spec.addPositional(PositionalParamSpec.builder()
                    .paramLabel(positional.label())
                    .description(positional.help())
                    .hideParamSyntax(true)
                    .build());
        }
        Map<String, List<Option<?>>> sections = syntax.sections();
        if (sections.size() == 1) {
            syntax.visibleOptions().forEach(option -> spec.addOption(specOf(option)));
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
