package dev.salvo.shell;

import dev.salvo.backend.RemoteRuns;
import dev.salvo.cli.Cli;
import dev.salvo.cli.TemplateHelp;
import dev.salvo.cli.flag.CommandSyntax;
import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.config.JobFolder;
import dev.salvo.config.Settings;
import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.shell.Suggestions.Choice;
import dev.salvo.shell.Suggestions.Paths;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.SalvoException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Completes the last word of a command line, from the command's syntax and the {@link ValueKind} of its options. */
final class Suggester {
    private static final int RUNS_OFFERED = 30;
    private static final Comparator<Choice> BY_VALUE = Comparator.comparing(Choice::value);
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
            return Suggestions.NONE;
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
            return words.size() == 1 ? folders("--config=") : inCommandLine(words.subList(1, words.size()), caller);
        } else if (words.size() == 1) {
            List<Choice> options = choices(Cli.OPTIONS.stream());
            return typed.startsWith("-") ? matching("", typed, options, Paths.NONE) : commands(typed, Stream.of());
        } else if (first.equals("--config")) {
            return words.size() == 2 ? folders("") : inCommandLine(words.subList(2, words.size()), caller);
        }
        for (Cli.Entry entry : cli.commands()) {
            if (entry.name().equals(first)) {
                return inArguments(entry.factory().get().syntax(), words.subList(1, words.size() - 1), typed, caller);
            }
        }
        return switch (first) {
            case "help" -> commands(typed, Stream.of(new Choice(TemplateHelp.NAME, TemplateHelp.SUMMARY)));
            case "cd" -> folders("");
            case ParsedCommand.ESCAPE -> new Suggestions("", List.of(), Paths.FILES);
            case "unset" ->
                matching(
                        "",
                        typed,
                        choices(caller.environment().keySet().stream().sorted()),
                        Paths.NONE);
            default -> Suggestions.NONE;
        };
    }

    private static Suggestions inArguments(CommandSyntax syntax, List<String> before, String typed, Caller caller) {
        Option<?> pending = null;
        boolean optionsEnded = false;
        for (String word : before) {
            if (pending != null) {
                pending = null;
            } else if (word.equals("--") || !word.startsWith("-")) {
                optionsEnded |= word.equals("--") || syntax.place() == Flags.Place.BEFORE_WORDS;
            } else if (!optionsEnded) {
                pending = awaitingValue(syntax, word);
            }
        }
        if (pending != null) {
            return valuesOf(pending, "", typed, caller);
        } else if (optionsEnded || !typed.startsWith("-")) {
            Option<?> positional = optionsEnded && syntax.takesTrailingCommand() ? null : syntax.positional();
            return positional == null
                    ? new Suggestions("", List.of(), Paths.FILES)
                    : valuesOf(positional, "", typed, caller);
        }
        int equals = typed.indexOf('=');
        Option<?> attached =
                equals < 0 ? null : syntax.find(typed.substring(0, equals)).orElse(null);
        return attached == null
                ? matching("", typed, options(syntax), Paths.NONE)
                : valuesOf(attached, typed.substring(0, equals + 1), typed, caller);
    }

    /** The option that takes the next word as its value. {@code word} may be a bundle such as {@code -kj}. */
    private static @Nullable Option<?> awaitingValue(CommandSyntax syntax, String word) {
        Option<?> option = syntax.find(word).orElse(null);
        for (int i = 1; option == null && i < word.length() && !word.startsWith("--"); i++) {
            Option<?> letter = syntax.find("-" + word.charAt(i)).orElse(null);
            if (letter != null && letter.takesValue()) {
                return i == word.length() - 1 && letter.requiresValue() ? letter : null;
            }
        }
        return option != null && option.requiresValue() ? option : null;
    }

    private static List<Choice> options(CommandSyntax syntax) {
        return syntax.visibleOptions().stream()
                .flatMap(option -> option.names().stream().map(name -> new Choice(name, ManPage.helpOnOneLine(option))))
                .sorted(BY_VALUE)
                .toList();
    }

    private static Suggestions valuesOf(Option<?> option, String prefix, String typed, Caller caller) {
        String value = typed.substring(prefix.length());
        return switch (option.kind()) {
            case SWITCH, TEXT, NUMBER, DURATION, LIST -> new Suggestions(prefix, List.of(), Paths.NONE);
            case FILE, TEMPLATE, VARIABLE -> new Suggestions(prefix, List.of(), Paths.FILES);
            case FOLDER -> folders(prefix);
            case CHOICE -> matching(prefix, typed, choices(option.choices().stream()), Paths.NONE);
            case RUN -> matching(prefix, typed, runs(new History(caller).runs(), value, caller), Paths.NONE);
            case RESUMABLE_RUN -> matching(prefix, typed, resumableRuns(value, caller), Paths.NONE);
            case LIVE_RUN -> matching(prefix, typed, liveRuns(value, caller), Paths.NONE);
            case JOB -> {
                // Files are offered only if no job matches, because job names would be lost among them.
                Suggestions jobs = matching(prefix, typed, choices(new JobFolder(caller).names().stream()), Paths.NONE);
                yield jobs.choices().isEmpty() ? new Suggestions(prefix, List.of(), Paths.FILES) : jobs;
            }
            case PARAMETER -> {
                Matcher path = PATH_IN_PARAMETER.matcher(value);
                yield path.lookingAt()
                        ? new Suggestions(prefix + path.group(), List.of(), Paths.FILES)
                        : new Suggestions(prefix, List.of(), Paths.NONE);
            }
        };
    }

    private static Suggestions folders(String prefix) {
        return new Suggestions(prefix, List.of(), Paths.FOLDERS);
    }

    private Suggestions commands(String typed, Stream<Choice> others) {
        Stream<Choice> commands = Stream.concat(
                cli.commands().stream().map(entry -> new Choice(entry.name(), entry.summary())),
                builtins.stream()
                        .filter(builtin -> !builtin.name().equals(ParsedCommand.ESCAPE))
                        .map(builtin -> new Choice(builtin.name(), builtin.summary())));
        return matching(
                "", typed, Stream.concat(commands, others).sorted(BY_VALUE).toList(), Paths.NONE);
    }

    /** Runs of other directories are offered only once what is typed fits none of this one. */
    private static List<Choice> resumableRuns(String start, Caller caller) {
        History history = new History(caller);
        Predicate<RunSummary> fits =
                run -> run.state().isResumable() && run.id().startsWith(start);
        List<RunSummary> here =
                history.runsStartedHere().filter(fits).limit(RUNS_OFFERED).toList();
        return runs(here.isEmpty() && !start.isEmpty() ? history.runs().filter(fits) : here.stream(), start, caller);
    }

    /** Only the cluster can tell whether a detached run is live, so it is asked about each unfinished one that fits. */
    private static List<Choice> liveRuns(String start, Caller caller) {
        Stream<RunSummary> live = new History(caller)
                .runs()
                .filter(run ->
                        run.state() != RunSummary.State.SUCCEEDED && run.id().startsWith(start))
                .map(run -> RemoteRuns.current(run, caller.silenced()))
                .filter(run -> run.state() == RunSummary.State.RUNNING);
        return runs(live, start, caller);
    }

    private static List<Choice> runs(Stream<RunSummary> newestFirst, String start, Caller caller) {
        Stream<Choice> ids = newestFirst
                .filter(run -> run.id().startsWith(start))
                .limit(RUNS_OFFERED)
                .map(run -> new Choice(run.id(), run.state().label() + ": " + Excerpt.of(run.command(), 40)));
        // Job names are offered only once something is typed, so that they do not crowd out the latest runs.
        List<String> jobs = start.isEmpty() ? List.of() : new JobFolder(caller).names();
        return Stream.concat(ids, jobs.stream().map(job -> new Choice(job, "the job's latest run")))
                .toList();
    }

    private static List<Choice> choices(Stream<String> values) {
        return values.map(value -> new Choice(value, "")).toList();
    }

    private static Suggestions matching(String prefix, String typed, List<Choice> choices, Paths paths) {
        return new Suggestions(
                prefix,
                choices.stream()
                        .filter(choice -> (prefix + choice.value()).startsWith(typed))
                        .toList(),
                paths);
    }
}
