package dev.salvo.shell;

import dev.salvo.cli.Cli;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** The commands that only the shell has. */
final class BuiltinCommands {
    /** @param arguments their synopsis, which also says how many are allowed */
    record Builtin(String name, String arguments, String summary, ToIntFunction<List<String>> action) {
        int run(List<String> words, Caller caller) {
            String usage = (name + " " + arguments).strip();
            if (words.equals(List.of("--help"))) {
                caller.print("Usage: " + usage + "\n" + summary + ".\n");
                return ExitStatus.SUCCESS;
            }
            if (!arguments.contains("...") && words.size() > (arguments.isEmpty() ? 0 : 1)) {
                throw new UsageException("too many words. Write `" + usage + "`.");
            }
            return action.applyAsInt(words);
        }
    }

    private final ShellSession session;
    private final Cli cli;
    private final BackgroundJobs background;

    BuiltinCommands(ShellSession session, Cli cli, BackgroundJobs background) {
        this.session = session;
        this.cli = cli;
        this.background = background;
    }

    List<Builtin> all() {
        VariableCommands variables = new VariableCommands(session);
        return List.of(
                new Builtin(
                        ParsedCommand.ESCAPE, "COMMAND", "Give the line to bash, as in !ls -l | head", this::escape),
                new Builtin("cd", "[DIR]", "Change directory; - is the one before", this::cd),
                new Builtin("pwd", "", "Print the directory", words -> pwd()),
                new Builtin(
                        "export",
                        "[NAME=VALUE...]",
                        "Set variables for later commands, or list them",
                        variables::export),
                new Builtin("unset", "NAME...", "Remove variables", variables::unset),
                new Builtin("clear", "", "Clear the screen; so does Ctrl+L", words -> clear()),
                new Builtin("jobs", "", "List the commands started with &", words -> jobs()),
                new Builtin("wait", "[N...]", "Wait for them, and take their status", this::await),
                new Builtin("kill", "N...", "Stop one, so that it can be resumed", this::kill),
                new Builtin("history", "", "List the lines entered", words -> history()),
                new Builtin("help", "[COMMAND]", "Show this list, or a command's options", this::help),
                new Builtin("exit", "[STATUS]", "Leave the shell; so do quit and Ctrl+D", this::exit));
    }

    private int escape(List<String> words) {
        if (words.isEmpty() || words.get(0).isBlank()) {
            throw new UsageException("! needs a command, as in `!ls -l`.");
        }
        return session.runScript(words.get(0));
    }

    private int clear() {
        session.clearScreen();
        return ExitStatus.SUCCESS;
    }

    private int cd(List<String> words) {
        Caller caller = session.caller();
        String word = words.isEmpty() ? folderIn("HOME") : words.get(0);
        String name = word.equals("-") ? folderIn("OLDPWD") : word;
        if (name.isEmpty()) {
            throw new UsageException("cd was given an empty name. Name a directory.");
        }
        try {
            // Reading "." fails for a file, and for a folder that may not be entered.
            Path folder = caller.file(name).toRealPath();
            Files.readAttributes(folder.resolve("."), BasicFileAttributes.class);
            session.moveTo(caller.in(folder)
                    .with("OLDPWD", FileNames.text(caller.directory()))
                    .with("PWD", FileNames.text(folder)));
            return ExitStatus.SUCCESS;
        } catch (IOException e) {
            throw new UsageException("cannot enter " + Bytes.printable(name) + ": " + SalvoException.reason(e), e);
        }
    }

    /** There is no default, because the commands after the cd would run in the wrong directory. */
    private String folderIn(String variable) {
        return session.caller()
                .variable(variable)
                .orElseThrow(() ->
                        new UsageException("cd has nowhere to go: " + variable + " is not set. Name a directory."));
    }

    private int pwd() {
        return print(Bytes.printable(FileNames.text(session.caller().directory())) + "\n");
    }

    private int jobs() {
        return print(background.all().stream()
                .map(job -> job.describe(job.status().getNow(null)))
                .collect(Collectors.joining()));
    }

    private int await(List<String> words) {
        return session.await(
                words.isEmpty()
                        ? session.unawaited()
                        : words.stream().map(background::find).toList());
    }

    private int kill(List<String> words) {
        if (words.isEmpty()) {
            throw new UsageException("kill needs a number, as in `kill 1`. `jobs` lists them.");
        }
        words.stream().map(background::find).toList().stream()
                .filter(background.running()::contains)
                .forEach(job -> job.thread().stop());
        return ExitStatus.SUCCESS;
    }

    private int history() {
        return print(session.history().stream()
                .map(line -> Bytes.printable(line) + "\n")
                .collect(Collectors.joining()));
    }

    private int help(List<String> words) {
        if (!words.isEmpty()) {
            return all().stream()
                    .filter(builtin -> builtin.name.equals(words.get(0)))
                    .findFirst()
                    .map(builtin -> builtin.run(List.of("--help"), session.caller()))
                    .orElseGet(() -> cli.run(List.of("help", words.get(0)), session.caller()));
        }
        String row = "  %-24s%s\n";
        StringBuilder text = new StringBuilder("salvo's commands:\n");
        cli.commands().stream()
                .filter(entry -> !entry.name().equals("shell"))
                .forEach(entry -> text.append(row.formatted(entry.name(), entry.summary())));
        text.append("\nThe shell's own:\n");
        all().forEach(builtin -> text.append(row.formatted(builtin.name + " " + builtin.arguments, builtin.summary)));
        return print(text + "\nQuote as in sh. Tab completes, and a trailing & runs a command in the background.\n"
                + "`help templates` lists the placeholders and filters.\n");
    }

    private int exit(List<String> words) {
        if (!words.isEmpty() && !(words.get(0).matches("\\d{1,3}") && Integer.parseInt(words.get(0)) < 256)) {
            throw new UsageException("exit takes a status from 0 to 255, not '" + Bytes.printable(words.get(0)) + "'.");
        }
        return session.leave(words.isEmpty() ? session.status() : Integer.parseInt(words.get(0)));
    }

    private int print(String text) {
        session.caller().print(text);
        return ExitStatus.SUCCESS;
    }
}
