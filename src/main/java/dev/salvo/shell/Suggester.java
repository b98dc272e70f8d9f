package dev.salvo.shell;

import dev.salvo.cli.Cli;
import dev.salvo.config.JobFolder;
import dev.salvo.config.Settings;
import dev.salvo.history.History;
import dev.salvo.shell.Suggestions.Choice;
import dev.salvo.shell.Suggestions.Paths;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.SalvoException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Completes the last word of a command from the commands' specs. The label of a value says what kind it is. */
final class Suggester {
    private static final int RUNS_OFFERED = 30;
    private static final Pattern PATH_IN_PARAMETER = Pattern.compile("[\\w-]+=(lines|files|dirs|glob):");

    private final Cli cli;
    private final List<BuiltinCommands.Builtin> builtins;

    Suggester(Cli cli, List<BuiltinCommands.Builtin> builtins) {
        this.cli = cli;
        this.builtins = builtins;
    }

    /** @param words without the program's name; the last is the one being typed */
    Suggestions suggest(List<String> words, Caller caller) {
        try {
            return inCommandLine(words, configured(words, caller));
        } catch (SalvoException e) {
            // The command itself will say what is wrong with the history or the configuration.
            return new Suggestions("", List.of(), Paths.NONE);
        }
    }

    private static Caller configured(List<String> words, Caller caller) {
        Caller configured = caller;
        for (int i = 0; i < words.size() - 1; i++) {
            if (words.get(i).startsWith("--config=")) {
                configured = Settings.withFolder(caller, words.get(i).substring("--config=".length()));
            } else if (i > 0 && words.get(i - 1).equals("--config")) {
                configured = Settings.withFolder(caller, words.get(i));
            }
        }
        return configured;
    }

    private Suggestions inCommandLine(List<String> words, Caller caller) {
        String first = words.get(0);
        String typed = words.get(words.size() - 1);
        if (first.startsWith("--config=")) {
            return words.size() == 1
                    ? ofLabel("DIR", "--config=", typed, caller)
                    : inCommandLine(words.subList(1, words.size()), caller);
        } else if (words.size() == 1) {
            List<Choice> options = choices(Stream.of("--config", "--help", "--version"));
            return typed.startsWith("-")
                    ? matching("", typed, options, Paths.NONE)
                    : ofLabel("COMMAND", "", typed, caller);
        } else if (first.equals("--config")) {
            return words.size() == 2
                    ? ofLabel("DIR", "", typed, caller)
                    : inCommandLine(words.subList(2, words.size()), caller);
        }
        for (Cli.Entry entry : cli.commands()) {
            if (entry.name().equals(first)) {
                return inArguments(entry.factory().get().spec(), words.subList(1, words.size() - 1), typed, caller);
            }
        }
        return ofLabel(first.equals("help") ? "COMMAND" : first.equals("cd") ? "DIR" : "", "", typed, caller);
    }

    private Suggestions inArguments(CommandSpec spec, List<String> before, String typed, Caller caller) {
        OptionSpec pending = null;
        boolean optionsEnded = false;
        for (String word : before) {
            if (pending != null) {
                pending = null;
            } else if (word.equals("--") || !word.startsWith("-")) {
                optionsEnded |= word.equals("--") || spec.parser().stopAtPositional();
            } else if (!optionsEnded) {
                pending = awaitingValue(spec, word);
            }
        }
        if (pending != null) {
            return ofLabel(pending.paramLabel(), "", typed, caller);
        } else if (optionsEnded || !typed.startsWith("-")) {
            String label = spec.positionalParameters().stream()
                    .filter(parameter -> !parameter.hidden())
                    .map(ArgSpec::paramLabel)
                    .findFirst()
                    .orElse("FILE");
            return ofLabel(label, "", typed, caller);
        }
        int equals = typed.indexOf('=');
        OptionSpec attached = equals < 0 ? null : spec.optionsMap().get(typed.substring(0, equals));
        return attached == null
                ? matching("", typed, options(spec), Paths.NONE)
                : ofLabel(attached.paramLabel(), typed.substring(0, equals + 1), typed, caller);
    }

    /** The option that takes the word after this one, which may be a bundle such as {@code -kj}. */
    private static @Nullable OptionSpec awaitingValue(CommandSpec spec, String word) {
        OptionSpec option = spec.optionsMap().get(word);
        for (int i = 1; option == null && i < word.length() && !word.startsWith("--"); i++) {
            OptionSpec letter = spec.optionsMap().get("-" + word.charAt(i));
            if (letter != null && letter.arity().max() > 0) {
                return i == word.length() - 1 && letter.arity().min() > 0 ? letter : null;
            }
        }
        return option != null && option.arity().min() > 0 ? option : null;
    }

    private static List<Choice> options(CommandSpec spec) {
        return spec.options().stream()
                .filter(option -> !option.hidden())
                .flatMap(option -> Stream.of(option.names()).map(name -> new Choice(name, ManPage.describe(option))))
                .toList();
    }

    private Suggestions ofLabel(String label, String lead, String typed, Caller caller) {
        Matcher path = PATH_IN_PARAMETER.matcher(typed.substring(lead.length()));
        if (label.equals("NAME=VALUES") && path.lookingAt()) {
            return new Suggestions(lead + path.group(), List.of(), Paths.FILES);
        }
        List<Choice> choices = switch (label) {
            case "COMMAND" -> commands();
            case "RUN" -> runs(caller, typed.substring(lead.length()));
            case "NAME|FILE", "JOB" -> choices(new JobFolder(caller).names().stream());
            default -> label.matches("[a-z-]+(\\|[a-z-]+)+") ? choices(Stream.of(label.split("\\|"))) : List.of();
        };
        Paths paths = label.endsWith("DIR")
                ? Paths.FOLDERS
                : label.matches(".*(FILE|PATH|PROGRAM|TEMPLATE|GLOB).*") ? Paths.FILES : Paths.NONE;
        Suggestions found = matching(lead, typed, choices, paths);
        // Job names would be lost among the files of the directory.
        return found.choices().isEmpty() ? found : new Suggestions(lead, found.choices(), Paths.NONE);
    }

    private List<Choice> commands() {
        return Stream.concat(
                        cli.commands().stream().map(entry -> new Choice(entry.name(), entry.summary())),
                        builtins.stream().map(builtin -> new Choice(builtin.name(), builtin.summary())))
                .toList();
    }

    private static List<Choice> runs(Caller caller, String start) {
        return new History(caller)
                .runs()
                .filter(run -> run.id().startsWith(start))
                .limit(RUNS_OFFERED)
                .map(run -> new Choice(run.id(), run.state().label() + ": " + Excerpt.of(run.command(), 40)))
                .toList();
    }

    private static List<Choice> choices(Stream<String> values) {
        return values.map(value -> new Choice(value, "")).toList();
    }

    private static Suggestions matching(String lead, String typed, List<Choice> choices, Paths paths) {
        return new Suggestions(
                lead,
                choices.stream()
                        .filter(choice -> (lead + choice.value()).startsWith(typed))
                        .toList(),
                paths);
    }
}
