package dev.salvo.cli;

import dev.salvo.config.Settings;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.Resources;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Spelling;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Picks the command that the first word names, and turns whatever goes wrong into a message and an exit status. */
public final class Cli {
    /** A command's line in the help. Its classes load only when it is called. */
    public record Entry(String name, String summary, Supplier<Subcommand> factory) {}

    public static final String INTRODUCTION = """
            Runs one command for many values, in parallel, and resumes where it stopped.

              salvo run 'gzip -9 {}' ::: *.log
              salvo run -p lr=0.1,0.01 -p seed=1..5 'train --lr {lr} --seed {seed}'
              salvo resume
            """;

    /** The options that may stand before a command's name. */
    public static final List<String> OPTIONS = List.of("--config", "--help", "--version");

    private final List<Entry> commands;

    public Cli(List<Entry> commands) {
        this.commands = List.copyOf(commands);
    }

    public List<Entry> commands() {
        return commands;
    }

    public int run(List<String> words, Caller caller) {
        try {
            return dispatch(words, caller);
        } catch (RuntimeException | Error e) {
            SalvoException failure = SalvoException.explained(e);
            if (!failure.getMessage().isEmpty()) {
                caller.tell(failure.getMessage());
            }
            return failure.exitStatus();
        }
    }

    private int dispatch(List<String> words, Caller caller) {
        if (words.isEmpty()) {
            if (caller.console().isTerminal(Console.STDIN) && caller.console().isTerminal(Console.STDOUT)) {
                return find("shell").run(words, caller);
            }
            throw new UsageException("no command given.\n" + help().stripTrailing());
        }
        String name = words.get(0);
        List<String> arguments = words.subList(1, words.size());
        if (name.startsWith("--config=")) {
            return dispatch(arguments, Settings.withFolder(caller, name.substring("--config=".length())));
        }
        switch (name) {
            case "--config" -> {
                Caller configured = Settings.withFolder(caller, arguments.isEmpty() ? "" : arguments.get(0));
                return dispatch(arguments.subList(1, arguments.size()), configured);
            }
            case "--version", "-V" -> caller.print("salvo " + version() + "\n");
            case "--help", "-h", "help" -> {
                if (arguments.isEmpty()) {
                    caller.print(help());
                } else if (arguments.get(0).equals(TemplateHelp.NAME)) {
                    caller.print(TemplateHelp.text());
                } else {
                    return find(arguments.get(0)).run(List.of("--help"), caller);
                }
            }
            default -> {
                return find(name).run(arguments, caller);
            }
        }
        return ExitStatus.SUCCESS;
    }

    private Subcommand find(String name) {
        for (Entry entry : commands) {
            if (entry.name.equals(name)) {
                return entry.factory.get();
            }
        }
        String advice = Spelling.didYouMean(callsLike(name))
                .orElse("To run a program over values, use `salvo run`; `salvo --help` lists the commands.");
        String kind = name.startsWith("-") ? "option" : "command";
        throw new UsageException("unknown " + kind + " '" + Bytes.printable(name) + "'. " + advice);
    }

    /** What an unknown first word may have meant, each as a whole command line in backquotes. */
    public List<String> callsLike(String word) {
        List<String> names = new ArrayList<>(List.of("help", TemplateHelp.NAME));
        commands.forEach(entry -> names.add(entry.name));
        return Spelling.likely(word, word.startsWith("-") ? OPTIONS : names).stream()
                .map(name -> "`salvo " + (name.equals(TemplateHelp.NAME) ? "help " : "") + name + "`")
                .toList();
    }

    private String help() {
        StringBuilder text =
                new StringBuilder("Usage: salvo [--config DIR] COMMAND [OPTION...]\n" + INTRODUCTION + "\nCommands:\n");
        for (Entry entry : commands) {
            text.append("  ").append(entry.name).append(" ".repeat(12 - entry.name.length()));
            text.append(entry.summary).append('\n');
        }
        return text.append("\n`salvo COMMAND --help` gives a command's options, and `salvo --version` the version.\n")
                .append("`salvo help templates` lists the placeholders and filters.\n")
                .toString();
    }

    /** The build writes the version into a resource, which works both in a jar and in a folder of classes. */
    public static String version() {
        return Resources.text(Cli.class, "version.txt").strip();
    }
}
