package dev.salvo.cli;

import dev.salvo.config.Settings;
import dev.salvo.host.Bytes;
import dev.salvo.host.Durations;
import dev.salvo.host.ExitStatus;
import dev.salvo.host.Host;
import dev.salvo.host.Spelling;
import dev.salvo.host.UsageException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** A command whose options are annotated fields. */
public abstract class PicocliCommand implements Subcommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = Integer.MAX_VALUE,
            description = "Show this help.")
    boolean help;

    @Option(
            names = "--config",
            order = Integer.MAX_VALUE - 1,
            paramLabel = "DIR",
            description = "The folder of salvo.yaml and jobs/ (default: $SALVO_CONFIG, or ~/.config/salvo).")
    @Nullable
    String config;

    private CommandLine.@Nullable ParseResult parsed;

    /** Called with the options filled in. */
    protected abstract int execute(Host host);

    /** A hook for parser settings. */
    protected void configure(CommandLine parser) {}

    @Override
    public int run(List<String> arguments, Host host) {
        CommandLine parser = parser();
        parsed = parse(parser, arguments);
        if (parser.isUsageHelpRequested()) {
            host.print(parser.getUsageMessage(CommandLine.Help.Ansi.OFF));
            return ExitStatus.SUCCESS;
        }
        return execute(config == null ? host : Settings.withFolder(host, config));
    }

    @Override
    public CommandSpec spec() {
        return parser().getCommandSpec();
    }

    boolean wasGiven(String option) {
        return parsed != null && parsed.hasMatchedOption(option);
    }

    static CommandLine.ParseResult parse(CommandLine parser, List<String> arguments) {
        try {
            return parser.parseArgs(arguments.toArray(new String[0]));
        } catch (ParameterException e) {
            throw new UsageException(explain(e, parser.getCommandSpec()), e);
        }
    }

    CommandLine parser() {
        CommandLine parser = new CommandLine(this)
                .setExpandAtFiles(false)
                .setInterpolateVariables(false)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpLongOptionsMaxWidth(26)
                .registerConverter(Duration.class, text -> converted(() -> Durations.parse(text)));
        parser.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
        configure(parser);
        return parser;
    }

    /** For a converter, so that the message names the option. */
    static <T> T converted(Supplier<T> conversion) {
        try {
            return conversion.get();
        } catch (UsageException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    private static String explain(ParameterException failure, CommandSpec spec) {
        if (failure.getCause() instanceof UsageException ours) {
            return ours.getMessage();
        }
        String seeHelp = "`" + spec.name() + " --help` lists the options.";
        if (failure instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
            String option = unmatched.getUnmatched().get(0).split("=", 2)[0];
            List<String> longNames = spec.optionsMap().keySet().stream()
                    .filter(name -> name.startsWith("--"))
                    .toList();
            return "unknown option " + Bytes.printable(option) + ". "
                    + Spelling.closest(option, longNames)
                            .map(meant -> "Did you mean " + meant + "?")
                            .orElse(seeHelp);
        }
        String message = Bytes.printable(String.valueOf(failure.getMessage()))
                .replaceFirst("is not an? (int|long)$", "is not a whole number");
        Matcher choices = Pattern.compile("expected one of \\[(.*?)] \\(case-insensitive\\)")
                .matcher(message);
        message = choices.replaceFirst(
                found -> "expected one of " + found.group(1).toLowerCase(Locale.ROOT));
        return Character.toLowerCase(message.charAt(0))
                + message.substring(1)
                + (message.endsWith(".") ? " " : ". ")
                + seeHelp;
    }
}
