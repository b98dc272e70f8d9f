package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.template.Template;
import dev.salvo.template.TemplateParser;
import dev.salvo.template.shell.ShellWords;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options that, with the command's words, say what a task is. */
final class TaskOptions {
    private static final int LONGEST_SCRIPT = 1 << 20;

    @Nullable
    String script;

    private @Nullable String shell;

    @Nullable
    String placeholder;

    private @Nullable String directory;
    private final List<String> environment = new ArrayList<>();

    void declare(Flags flags) {
        flags.option(
                "--script",
                "FILE",
                "Take the script from FILE; without placeholders it gets the values as $1...",
                text -> script = text);
        flags.option("--shell", "PROGRAM", "The shell for scripts (default: /bin/sh).", text -> shell = text);
        flags.option("-I --placeholder", "STR", "Make STR the only placeholder.", text -> placeholder = text);
        flags.option("-C --chdir", "TEMPLATE", "Each task's directory.", text -> directory = text);
        flags.repeatable("--env", "NAME=TEMPLATE", "A variable for each task.", environment::add);
    }

    /** Parses the command, and so comes after every other template. */
    TaskTemplate task(
            TemplateParser parser, List<String> words, boolean afterDoubleDash, UsageWarnings slips, Caller caller) {
        Template where = directory == null ? null : parser.text(directory, "--chdir");
        List<TaskTemplate.Variable> variables = new ArrayList<>();
        for (String definition : environment) {
            int equals = definition.indexOf('=');
            if (equals < 1 || !definition.substring(0, equals).matches("[A-Za-z_]\\w*")) {
                throw new UsageException(
                        "--env " + Bytes.printable(definition) + " sets no variable. Write it like --env NAME={1}.");
            }
            variables.add(new TaskTemplate.Variable(
                    definition.substring(0, equals), parser.text(definition.substring(equals + 1), "--env")));
        }
        TemplateParser.ShellChoice choice = new TemplateParser.ShellChoice(shell, caller.exportedFunctions());
        if (script != null && !words.isEmpty()) {
            throw new UsageException("--script is the command, so " + ShellWords.quote(words.get(0))
                    + " cannot be one too. Put values after :::.");
        }
        if (script == null) {
            return TaskTemplate.of(parser.command(words, afterDoubleDash, choice), where, variables, caller);
        }
        String content = read(script, caller);
        if (shell == null) {
            slips.inScript(script, content);
        }
        return TaskTemplate.of(parser.scriptFile(script, content, choice), where, variables, caller);
    }

    /** As editors save scripts: a byte-order mark, UTF-16 and CRLF would each be a puzzling failure in the shell. */
    private static String read(String file, Caller caller) {
        try (InputStream in = Files.newInputStream(caller.file(file))) {
            return Bytes.decodeDocument(in.readNBytes(LONGEST_SCRIPT));
        } catch (IOException e) {
            throw new UsageException(
                    "cannot read the script " + Bytes.printable(file) + ": " + SalvoException.reason(e), e);
        }
    }
}
