package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.ValueKind;
import dev.salvo.parameter.Column;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.ShellChoice;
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

    static final OptionGroup GROUP = new OptionGroup();

    static final Option<String> SCRIPT = GROUP.add(
            Option.file("--script", "Take the script from FILE; without placeholders it gets the values as $1..."));
    static final Option<String> SHELL = GROUP.add(Option.of(
            ValueKind.FILE, "--shell", "PROGRAM", "The shell for scripts, with any options (default: sh or bash)."));
    static final Option<Boolean> STRICT =
            GROUP.add(Option.onOff("--strict", "Stop a script at its first failure: bash -euo pipefail."));
    static final Option<String> PLACEHOLDER =
            GROUP.add(Option.text("-I --placeholder", "STR", "Make STR the only placeholder."));
    static final Option<String> CHDIR = GROUP.add(Option.template("-C --chdir", "Each task's directory."));
    static final Option<String> ENV =
            GROUP.add(Option.of(ValueKind.VARIABLE, "--env", "NAME=TEMPLATE", "A variable for each task.")
                    .repeated(Option.Repetition.ADDS));
    static final Option<String> SECRET = GROUP.add(
            Option.text("--secret", "NAME", "Show this parameter's values as *** in tags, messages, logs and reports.")
                    .repeated(Option.Repetition.ADDS));

    private TaskOptions() {}

    /** The parameters, from 0, that {@code --secret} gives by name or position. */
    static List<Integer> secretColumns(RunOptions options, List<Column> columns) {
        List<Integer> secrets = new ArrayList<>();
        for (String name : options.all(SECRET)) {
            secrets.add(secretColumn(name, columns));
        }
        return secrets;
    }

    private static int secretColumn(String wanted, List<Column> columns) {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            String name = columns.get(i).name();
            if (wanted.equalsIgnoreCase(name)) {
                return i;
            }
            names.add(name == null ? Integer.toString(i + 1) : name);
        }
        if (wanted.matches("[1-9]\\d{0,8}") && Integer.parseInt(wanted) <= columns.size()) {
            return Integer.parseInt(wanted) - 1;
        }
        // The word is not repeated, because it may be the secret itself, given by mistake.
        throw new UsageException("--secret takes the name or position of a parameter, and was given something else. "
                        + (names.isEmpty()
                                ? "There are no parameters; -p NAME=VALUES defines one."
                                : "The parameters are " + Excerpt.of(String.join(", ", names), 200) + "."))
                .about(SECRET.name());
    }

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
                    definition.substring(0, equals), parser.freeText(definition.substring(equals + 1), ENV.name())));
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
        if (script != null && !words.isEmpty()) {
            throw new UsageException("--script is the command, so " + ShellWords.quote(words.get(0))
                    + " cannot be one too. Put values after :::.");
        }
        String content = script == null ? null : read(script, caller);
        ShellChoice shell = ShellOptions.choice(options, content, caller);
        CommandTemplate command = script == null || content == null
                ? parser.command(words, options.afterDoubleDash(), shell)
                : parser.scriptFile(script, lastingPath(script, caller), content, shell);
        if (script != null && command.source().isBlank()) {
            warnings.warn("the script " + Bytes.printable(script) + " is empty, so its tasks do nothing");
        }
        ShellOptions.check(command, shell, options.valueGroups(), warnings, caller);
        return command;
    }

    /** The path by which a task in any directory finds the file; null for a pipe or one of salvo's own descriptors. */
    private static @Nullable String lastingPath(String file, Caller caller) {
        boolean isDescriptor = file.equals("/dev/stdin") || file.startsWith("/dev/fd/") || file.startsWith("/proc/");
        return isDescriptor || !Files.isRegularFile(caller.file(file)) ? null : FileNames.text(caller.file(file));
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
