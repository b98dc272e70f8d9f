package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.ValueKind;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.Template;
import dev.salvo.template.TemplateParser;
import dev.salvo.template.shell.ShellWords;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** The options that, with the command's words, say what a task is. */
final class TaskOptions {
    private static final int LONGEST_SCRIPT = 1 << 20;

    static final OptionGroup GROUP = new OptionGroup();

    static final Option<String> SCRIPT = GROUP.add(
            Option.file("--script", "Take the script from FILE; without placeholders it gets the values as $1..."));
    static final Option<String> SHELL =
            GROUP.add(Option.of(ValueKind.FILE, "--shell", "PROGRAM", "The shell for scripts (default: /bin/sh)."));
    static final Option<String> PLACEHOLDER =
            GROUP.add(Option.text("-I --placeholder", "STR", "Make STR the only placeholder."));
    static final Option<String> CHDIR = GROUP.add(Option.template("-C --chdir", "Each task's directory."));
    static final Option<String> ENV =
            GROUP.add(Option.of(ValueKind.VARIABLE, "--env", "NAME=TEMPLATE", "A variable for each task.")
                    .repeated(Option.Repetition.ADDS));

    private TaskOptions() {}

    /** Parses the command, so it must be called after every other template has been parsed. */
    static TaskTemplate task(RunOptions options, TemplateParser parser, UsageWarnings warnings, Caller caller) {
        Template directory = options.template(CHDIR, parser);
        List<TaskTemplate.Variable> variables = new ArrayList<>();
        for (String definition : options.all(ENV)) {
            int equals = definition.indexOf('=');
            if (equals < 1 || !definition.substring(0, equals).matches("[A-Za-z_]\\w*")) {
                throw new UsageException("--env " + Bytes.printable(definition)
                                + " sets no variable. Write it like --env NAME={1}.")
                        .about(ENV.name());
            }
            variables.add(new TaskTemplate.Variable(
                    definition.substring(0, equals), parser.text(definition.substring(equals + 1), ENV.name())));
        }
        try {
            return TaskTemplate.of(command(options, parser, warnings, caller), directory, variables, caller);
        } catch (UsageException e) {
            throw e.about(options.has(SCRIPT) ? SCRIPT.name() : RunOptions.COMMAND);
        }
    }

    private static CommandTemplate command(
            RunOptions options, TemplateParser parser, UsageWarnings warnings, Caller caller) {
        String script = options.get(SCRIPT);
        List<String> words = options.command();
        TemplateParser.ShellChoice shell =
                new TemplateParser.ShellChoice(options.get(SHELL), caller.exportedFunctions());
        if (script == null) {
            return parser.command(words, options.afterDoubleDash(), shell);
        } else if (!words.isEmpty()) {
            throw new UsageException("--script is the command, so " + ShellWords.quote(words.get(0))
                    + " cannot be one too. Put values after :::.");
        }
        String content = read(script, caller);
        if (!options.has(SHELL)) {
            warnings.checkShebang(script, content);
        }
        return parser.scriptFile(script, content, shell);
    }

    /** Decodes the script, because a byte-order mark, UTF-16 or CRLF from an editor would make the shell fail oddly. */
    private static String read(String file, Caller caller) {
        try (InputStream in = Files.newInputStream(caller.file(file))) {
            return Bytes.decodeDocument(in.readNBytes(LONGEST_SCRIPT));
        } catch (IOException e) {
            throw new UsageException(
                    "cannot read the script " + Bytes.printable(file) + ": " + SalvoException.reason(e), e);
        }
    }
}
