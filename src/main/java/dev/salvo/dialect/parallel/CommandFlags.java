package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.DryRun;
import dev.salvo.plan.Plan;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.CommandTemplate.Shell;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart.Placeholder;
import dev.salvo.template.TemplatePart.Subject;
import dev.salvo.template.filter.Filter;
import dev.salvo.template.shell.Ascii;
import dev.salvo.template.shell.BashSyntax;
import dev.salvo.template.shell.MarkedText;
import dev.salvo.template.shell.ShellFamily;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The flags that say how the command's words become a script. */
final class CommandFlags {
    private static final String ALL_VALUES = "{}";

    private final Map<String, String> spellings = new HashMap<>();

    /** The text of {@code -i}, which counts only without {@code -I}. */
    private String replaced = ALL_VALUES;

    private boolean quotesWords;
    private boolean raw;
    private boolean dryRun;
    private @Nullable String slotVariable;

    void addTo(Flags flags) {
        flags.flag("-q --quote", "Keep each word of the command as one argument.", () -> quotesWords = true)
                .flag("--raw", "Quote values blindly, as GNU parallel does, even between quotes.", () -> raw = true)
                .flag("--dryrun --dry-run", "Print the commands, and run none.", () -> dryRun = true)
                .option("--env", "NAME", "Accepted; jobs get the whole environment anyway.", name -> {})
                .option("--process-slot-var", "NAME", "Set NAME to each job's slot, from 0.", this::setSlotVariable);
        addSpelling(flags, "-I", ALL_VALUES);
        flags.add(
                Option.text("-i --replace", "STR", null).withOptionalValue(next -> !next.matches("(?s)-.+")),
                text -> replaced = text.isEmpty() ? ALL_VALUES : text);
        addSpelling(flags, "--er --extensionreplace", "{.}");
        addSpelling(flags, "--bnr --basenamereplace", "{/}");
        addSpelling(flags, "--dnr --dirnamereplace", "{//}");
        addSpelling(flags, "--bner", "{/.}");
        addSpelling(flags, "--seqreplace", "{#}");
        addSpelling(flags, "--slotreplace", "{%}");
    }

    private void addSpelling(Flags flags, String names, String usual) {
        flags.option(names, "STR", "Write STR instead of " + usual + ".", text -> {
            if (text.isEmpty()) {
                throw new UsageException("some text must stand for " + usual + ", such as @@.");
            }
            spellings.put(usual, text);
        });
    }

    private void setSlotVariable(String name) {
        if (!Ascii.isName(name)) {
            throw new UsageException(Excerpt.quoted(name) + " is no name for a variable. Use letters, digits and _.");
        }
        slotVariable = name;
    }

    boolean isDryRun() {
        return dryRun;
    }

    /** What the user writes instead of a replacement string, by its usual spelling. */
    Map<String, String> spellings() {
        Map<String, String> all = new HashMap<>(spellings);
        all.put(ALL_VALUES, allValues());
        return all;
    }

    /** @param appends whether the values go after a command that has no replacement string */
    TaskTemplate task(
            List<String> words,
            ReplacementStrings strings,
            boolean appends,
            @Nullable Template directory,
            Caller caller) {
        boolean needsValues =
                appends && strings.parse(String.join(" ", words)).placeholders().isEmpty();
        CommandTemplate command;
        if (quotesWords) {
            command = quotedScript(words, needsValues, strings, caller);
        } else {
            String text = String.join(" ", words);
            String start = words.isEmpty() ? "" : trimmed(text) + " ";
            command = script(strings.parse(needsValues ? start + allValues() : text), caller);
        }
        return TaskTemplate.of(command, directory, environment(), caller);
    }

    /** Runs each value as it stands, since a logged command is quoted already. */
    TaskTemplate taskOfLoggedCommands(ReplacementStrings strings, @Nullable Template directory, Caller caller) {
        return TaskTemplate.of(script(strings.parse(allValues()), caller), directory, environment(), caller);
    }

    private String allValues() {
        return spellings.getOrDefault(ALL_VALUES, replaced);
    }

    /** The command under {@code -q}. A position that a job lacks gives an empty word, unless jobs have no values at all. */
    private CommandTemplate quotedScript(
            List<String> words, boolean needsValues, ReplacementStrings strings, Caller caller) {
        Template values = strings.parse(allValues());
        List<Template> templates = new ArrayList<>(words.isEmpty() ? List.of() : strings.parseWords(words));
        if (needsValues) {
            templates.add(values);
        }
        if (!values.usedColumns().isEmpty()) {
            templates.replaceAll(word -> word.withFilters(Filter.of(Filter.Kind.IF_NO_ITEMS, "")));
        }
        Shell shell = shell(true, caller);
        templates.forEach(word -> checkCanQuote(word, shell));
        return new CommandTemplate.QuotedScript(templates, shell);
    }

    private void checkCanQuote(Template text, Shell shell) {
        if (!raw
                && ShellFamily.of(shell.program()) == ShellFamily.UNSUPPORTED
                && !text.placeholders().isEmpty()) {
            throw new UsageException("salvo cannot quote values for " + Excerpt.of(shell.program())
                    + ", which would run this command. Set PARALLEL_SHELL=sh, or give --raw.");
        }
    }

    /** Drops the newlines at the end, after which an appended value would be a command. */
    private static String trimmed(String script) {
        String stripped = script.stripTrailing();
        boolean endsLine = script.indexOf('\n', stripped.length()) >= 0;
        boolean continuesLine = script.startsWith("\\\n", stripped.length() - 1);
        return !endsLine ? script : continuesLine ? stripped + "\n" : stripped;
    }

    private CommandTemplate script(Template text, Caller caller) {
        String marked = text.marked();
        if (startsWithValue(marked)) {
            return new CommandTemplate.ValueScripts(text, shell(false, caller), false);
        }
        Shell shell = shell(Ascii.isMadeOfNamePartsAnd(marked, " -./:,+" + MarkedText.MARK), caller);
        checkCanQuote(text, shell);
        BashSyntax.warning(marked, shell.program()).ifPresent(warning -> caller.tell("warning: " + warning + "."));
        Template quoted = text.withFilters(Filter.of(Filter.Kind.QUOTE_AS_PARALLEL));
        CommandTemplate command = new CommandTemplate.Script(
                raw ? quoted.withFilters(Filter.of(Filter.Kind.RAW)) : quoted, shell, List.of(), false);
        // This refuses a script that is unsafe for every value, before anything runs.
        var unused = command.compile();
        return command;
    }

    /** A replacement string before the first blank or {@code =} makes all values code. */
    private static boolean startsWithValue(String marked) {
        int first = marked.indexOf(MarkedText.MARK);
        return first >= 0 && !Ascii.containsAny(marked.substring(0, first), " \t\n=");
    }

    /** @param isPlain whether the command is only words, which sh can run in place of fish or csh */
    private static Shell shell(boolean isPlain, Caller caller) {
        String program = JobShell.find(caller);
        boolean isReplaced =
                isPlain && ShellFamily.isShell(program) && ShellFamily.of(program) == ShellFamily.UNSUPPORTED;
        return new Shell(isReplaced ? Shell.DEFAULT_PROGRAM : program, List.copyOf(caller.exportedFunctions()));
    }

    private List<TaskTemplate.Variable> environment() {
        Template number = Template.of(new Placeholder("{#}", Subject.TASK_NUMBER, List.of(), List.of()));
        Template slot = Template.of(new Placeholder("{%}", Subject.SLOT, List.of(), List.of()));
        List<TaskTemplate.Variable> variables = new ArrayList<>();
        variables.add(new TaskTemplate.Variable("PARALLEL_SEQ", number));
        variables.add(new TaskTemplate.Variable("PARALLEL_JOBSLOT", slot));
        if (slotVariable != null) {
            variables.add(new TaskTemplate.Variable(slotVariable, slot.withFilters(Filter.of(Filter.Kind.DECREMENT))));
        }
        return variables;
    }

    void printDryRun(Plan plan, Inputs inputs, Caller caller) {
        DryRun.print(plan, inputs, caller, launch -> {
            String command = launch.command().bareText();
            return plan.presentation().prefix().tagged() ? OutputFlags.tagged(command, launch.tag()) : command;
        });
    }
}
