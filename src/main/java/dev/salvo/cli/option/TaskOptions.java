package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.ValueKind;
import dev.salvo.cli.option.OptionGroup.OnResume;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.RepeatedName;
import dev.salvo.plan.CommandText;
import dev.salvo.plan.Plan;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.staging.FileTemplates;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The options that, with the command's words, say what a task is. */
public final class TaskOptions {
    private static final int LONGEST_SCRIPT = 1 << 20;

    static final OptionGroup GROUP = new OptionGroup("The command and its environment", OnResume.LASTING);

    public static final Option<String> SCRIPT = GROUP.add(
            Option.file("--script", "Take the script from FILE; without placeholders it gets the values as $1..."));
    static final Option<String> SHELL = GROUP.add(Option.of(
            ValueKind.FILE, "--shell", "PROGRAM", "The shell for scripts, with any options (default: sh or bash)."));
    static final Option<Boolean> STRICT =
            GROUP.add(Option.onOff("--strict", "Stop a script at its first failure: bash -euo pipefail."));
    public static final Option<String> PLACEHOLDER =
            GROUP.add(Option.text("-I --placeholder", "STR", "Make STR the only placeholder."));
    static final Option<String> CHDIR = GROUP.add(Option.template("-C --chdir", "Each task's directory."));
    static final Option<String> ENV =
            GROUP.add(Option.of(ValueKind.VARIABLE, "--env", "NAME=TEMPLATE", "A variable for each task.")
                    .repeated(Option.Repetition.ADDS));
    static final Option<String> SECRET = GROUP.add(
            Option.text("--secret", "NAME", "Show this parameter's values as *** in tags, messages, logs and reports.")
                    .repeated(Option.Repetition.ADDS));

    /** No flag: it carries the text that {@code --edit} gives a run that has a script file. */
    public static final Option<String> EDITED_SCRIPT = Option.text("--edit", "TEXT", null);

    private TaskOptions() {}

    /** The parameters, from 0, that were secret already or that {@code --secret} gives by name or position. */
    private static List<Integer> secretColumns(TaskTemplate base, RunOptions options, List<Column> columns) {
        Set<Integer> secrets = new LinkedHashSet<>(base.secretColumns());
        for (String name : options.all(SECRET)) {
            secrets.add(secretColumn(name, columns));
        }
        return List.copyOf(secrets);
    }

    private static int secretColumn(String wanted, List<Column> columns) {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            String name = columns.get(i).name();
            if (wanted.equalsIgnoreCase(name)) {
                return RepeatedName.checked(columns, i, SECRET.name());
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

    /**
     * The plan's task, changed by what the options name. It parses the command, so it must be called after every other
     * template has been parsed.
     *
     * @param parsesCommand whether to parse the command even if no option bears on it
     */
    public static TaskTemplate applyTo(
            Plan plan,
            RunOptions options,
            List<Column> columns,
            TemplateParser parser,
            boolean parsesCommand,
            UsageWarnings warnings,
            Caller caller) {
        TaskTemplate base = plan.task();
        Template directory = options.has(CHDIR) ? options.template(CHDIR, parser) : base.directory();
        FileTemplates files = FileOptions.applyTo(base.files(), options, parser);
        parser.declareOutputs(files == null ? 0 : files.outputs().size());
        List<TaskTemplate.Variable> variables = variables(base, options, parser);
        TaskTemplate task;
        if (parsesCommand
                || options.has(EDITED_SCRIPT)
                || options.hasCommand()
                || options.has(FileOptions.OUTPUT)
                || options.has(SHELL)
                || options.has(STRICT)
                || options.has(PLACEHOLDER)) {
            try {
                String content = scriptContent(base, options, caller);
                CommandText text = text(plan, content, options, caller);
                task = TaskTemplate.of(
                                command(text, content, base, options, parser, warnings, caller),
                                directory,
                                variables,
                                caller)
                        .withText(text);
            } catch (UsageException e) {
                throw e.about(options.has(SCRIPT) ? SCRIPT.name() : RunOptions.COMMAND);
            }
        } else {
            task = TaskTemplate.of(base.command(), directory, variables, caller)
                    .withText(base.text())
                    .withNeededVariables(List.of());
        }
        task = task.withFiles(files);
        FileOptions.check(task, task.text() != null && task.text().placeholder() != null);
        return task.withNeededVariables(neededVariables(base, task))
                .withSecretColumns(secretColumns(base, options, columns));
    }

    /** A variable that the run began with is still needed if the command still names it, even if it is unset now. */
    private static List<String> neededVariables(TaskTemplate base, TaskTemplate changed) {
        Set<String> needed = new TreeSet<>(base.neededVariables());
        if (!needed.isEmpty()) {
            needed.retainAll(changed.command().variablesNamed());
            changed.environment().forEach(variable -> needed.remove(variable.name()));
        }
        needed.addAll(changed.neededVariables());
        return List.copyOf(needed);
    }

    private static List<TaskTemplate.Variable> variables(TaskTemplate base, RunOptions options, TemplateParser parser) {
        List<TaskTemplate.Variable> variables = new ArrayList<>(base.environment());
        for (String definition : options.all(ENV)) {
            int equals = definition.indexOf('=');
            if (equals < 1 || !definition.substring(0, equals).matches("[A-Za-z_]\\w*")) {
                throw new UsageException("--env " + Bytes.printable(definition)
                                + " sets no variable. Write it like --env NAME={1}.")
                        .about(ENV.name());
            }
            TaskTemplate.Variable variable = new TaskTemplate.Variable(
                    definition.substring(0, equals), parser.freeText(definition.substring(equals + 1), ENV.name()));
            int earlier =
                    variables.stream().map(TaskTemplate.Variable::name).toList().lastIndexOf(variable.name());
            if (earlier < 0) {
                variables.add(variable);
            } else {
                variables.set(earlier, variable);
            }
        }
        return variables;
    }

    /** The text of {@code -I} for the templates that the options give. */
    public static @Nullable String placeholder(Plan base, RunOptions options) {
        if (options.has(PLACEHOLDER)) {
            return options.get(PLACEHOLDER);
        }
        String earlier = StoredCommands.textOf(base).placeholder();
        // Without the command's text it is only a guess, which a new command has to bear out.
        boolean isDoubtful = earlier != null
                && base.task().text() == null
                && !options.command().isEmpty()
                && !String.join(" ", options.command()).contains(earlier);
        return isDoubtful ? null : earlier;
    }

    /** The absolute path of the plan's {@code --script}, if it has one that can be read again. */
    public static @Nullable String scriptPath(Plan plan) {
        CommandText.ScriptFile script = StoredCommands.textOf(plan).script();
        return script == null ? null : script.path();
    }

    /** What the script file says, where the command is one. */
    private static String scriptContent(TaskTemplate base, RunOptions options, Caller caller) {
        String file = options.get(SCRIPT);
        return file != null && options.command().isEmpty()
                ? read(file, caller)
                : options.get(EDITED_SCRIPT, base.command().source());
    }

    private static CommandText text(Plan plan, String content, RunOptions options, Caller caller) {
        CommandText base = StoredCommands.textOf(plan);
        String script = options.get(SCRIPT);
        if (script != null && !options.command().isEmpty()) {
            throw new UsageException("--script is the command, so "
                    + ShellWords.quote(options.command().get(0)) + " cannot be one too. Put values after :::.");
        }
        boolean isNew = options.hasCommand();
        CommandText.ScriptFile file = script == null
                ? null
                : new CommandText.ScriptFile(script, lastingPath(script, caller), Bytes.checksum(content));
        return new CommandText(
                isNew ? options.command() : base.words(),
                isNew ? options.afterDoubleDash() : base.afterDoubleDash(),
                isNew ? file : base.script(),
                options.has(SHELL) ? options.get(SHELL) : base.shell(),
                options.isOn(STRICT, base.strict()),
                placeholder(plan, options));
    }

    private static CommandTemplate command(
            CommandText text,
            String content,
            TaskTemplate base,
            RunOptions options,
            TemplateParser parser,
            UsageWarnings warnings,
            Caller caller) {
        CommandText.ScriptFile script = text.script();
        ShellChoice shell = ShellOptions.choice(text, script == null ? null : content, caller);
        CommandTemplate command = script == null
                ? parser.command(text.words(), text.afterDoubleDash(), shell)
                : parser.scriptFile(script.name(), script.path(), content, shell);
        if (base.text() == null
                && !options.hasCommand()
                && !options.has(EDITED_SCRIPT)
                && !command.templates().equals(base.command().templates())) {
            throw new UsageException("the run's command would mean something else if it were read again with these"
                    + " options. Give the command too, after --.");
        }
        if (script != null && command.source().isBlank()) {
            warnings.warn("the script " + Bytes.printable(script.name()) + " is empty, so its tasks do nothing");
        }
        ShellOptions.check(command, shell, options.valueGroups(), warnings, caller);
        return command;
    }

    /** The path by which a task in any directory finds the file; null for a pipe or one of salvo's own descriptors. */
    private static @Nullable String lastingPath(String file, Caller caller) {
        return isDescriptor(file) || !Files.isRegularFile(caller.file(file)) ? null : FileNames.text(caller.file(file));
    }

    static boolean isDescriptor(String file) {
        return file.equals("/dev/stdin") || file.startsWith("/dev/fd/") || file.startsWith("/proc/");
    }

    /** Decodes the script, because a byte-order mark, UTF-16 or CRLF from an editor would make the shell fail oddly. */
    public static String read(String file, Caller caller) {
        try (InputStream in = Files.newInputStream(caller.file(file))) {
            return Bytes.decodeDocument(in.readNBytes(LONGEST_SCRIPT));
        } catch (IOException e) {
            throw new UsageException(
                    "cannot read the script " + Bytes.printable(file) + ": " + SalvoException.reason(e), e);
        }
    }
}
