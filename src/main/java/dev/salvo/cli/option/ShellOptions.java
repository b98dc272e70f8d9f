package dev.salvo.cli.option;

import dev.salvo.plan.CommandText;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.ShellChoice;
import dev.salvo.template.Template;
import dev.salvo.template.shell.BashSyntax;
import dev.salvo.template.shell.Interpreter;
import dev.salvo.template.shell.ScriptAnalysis;
import dev.salvo.template.shell.ShellFamily;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads {@code --shell} and {@code --strict}, and checks that a command and its shell suit each other. */
final class ShellOptions {
    private ShellOptions() {}

    /** @param script the content of the {@code --script} file, if there is one */
    static ShellChoice choice(CommandText command, @Nullable String script, Caller caller) {
        String text = command.shell();
        Interpreter given = text == null ? null : interpreter(text, caller);
        if (command.strict()) {
            boolean byFirstLine = given == null && script != null;
            given = strict(
                    script != null && byFirstLine
                            ? Interpreter.ofFirstLine(script).orElse(null)
                            : given,
                    !byFirstLine);
        }
        return new ShellChoice(given, caller.exportedFunctions());
    }

    private static Interpreter interpreter(String text, Caller caller) {
        try {
            boolean isPath = text.contains("/") && (!text.contains(" ") || Files.isRegularFile(caller.file(text)));
            Interpreter interpreter = isPath ? Interpreter.of(text) : Interpreter.parse(text);
            if (interpreter.lacksDashC()) {
                throw new UsageException(Excerpt.of(interpreter.program()) + " -c does not run a script, so it cannot"
                        + " be the --shell. Name it in the #! line of a --script file instead.");
            }
            return interpreter;
        } catch (UsageException e) {
            throw e.about(TaskOptions.SHELL.name());
        }
    }

    /** @param named what {@code --shell} names or, failing that, the {@code #!} line. A #! line's sh yields to bash */
    private static Interpreter strict(@Nullable Interpreter named, boolean isFromOption) {
        if (named == null || (named.family() == ShellFamily.POSIX && !isFromOption)) {
            return Interpreter.of(ShellFamily.BASH_PROGRAM).strict();
        } else if (named.family() != ShellFamily.BASH && named.family() != ShellFamily.ZSH) {
            throw new UsageException("--strict sets options of bash, but the script is for "
                            + Excerpt.of(named.program()) + ". Leave out --strict, or give --shell bash.")
                    .about(TaskOptions.STRICT.name());
        }
        return named.strict();
    }

    /** @param values those on the command line. A task finds out for itself whether any other value needs bash */
    static void check(
            CommandTemplate command, ShellChoice choice, List<String> values, UsageWarnings warnings, Caller caller) {
        if (command instanceof CommandTemplate.Script script) {
            String program = script.shell().program();
            BashSyntax.warning(script.text().marked(), program).ifPresent(warnings::warn);
            warnOfLostWork(script, warnings);
            if (choice.given() == null && program.equals(ShellFamily.BASH_PROGRAM) && !caller.hasProgram(program)) {
                throw noBash("the script", bashSyntax(script.text().marked()));
            }
        } else if (command instanceof CommandTemplate.ValueScripts) {
            if (choice.given() == null && !caller.hasProgram(ShellFamily.BASH_PROGRAM)) {
                for (String value : values) {
                    if (bashSyntax(value).isPresent()) {
                        throw noBash("the value " + Excerpt.quoted(value), bashSyntax(value));
                    }
                }
            }
        } else if (command instanceof CommandTemplate.Words words) {
            for (CommandTemplate.Word word : words.words()) {
                if (word.scriptFor() != null) {
                    BashSyntax.warning(word.text().marked(), word.scriptFor()).ifPresent(warnings::warn);
                }
            }
            Template first = words.words().get(0).text();
            if (choice.given() != null && !choice.exportedFunctions().contains(first.source())) {
                warnings.warn("--shell and --strict apply to scripts, and a command of several words runs without a"
                        + " shell. To make it a script, quote it as one word");
            }
        }
    }

    private static void warnOfLostWork(CommandTemplate.Script script, UsageWarnings warnings) {
        ScriptAnalysis analysis = new ScriptAnalysis(
                script.text().marked(), ShellFamily.of(script.shell().program()));
        if (analysis.endsInBackground()) {
            warnings.warn("the script ends in &, so each task succeeds at once, whatever becomes of its command, and"
                    + " -j limits nothing. salvo runs tasks in parallel without it");
        }
        // A script file's only argument is then its own name.
        if (script.arguments().size() == 1 && analysis.expectsArguments()) {
            warnings.warn("the script reads $1 or the like, but gets no arguments: only a script without placeholders"
                    + " gets them, and only unnamed values. Write a placeholder in its place");
        }
    }

    private static Optional<String> bashSyntax(String marked) {
        return new ScriptAnalysis(marked, ShellFamily.POSIX).bashSyntax().first();
    }

    private static UsageException noBash(String what, Optional<String> construct) {
        return new UsageException(
                what + " needs bash" + construct.map(text -> " for " + text).orElse("")
                        + ", and there is none on the PATH. Install bash, or name a shell with --shell.");
    }
}
