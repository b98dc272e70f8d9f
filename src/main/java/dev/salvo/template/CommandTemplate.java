package dev.salvo.template;

import dev.salvo.template.TemplatePart.Placeholder;
import dev.salvo.template.filter.Filter;
import dev.salvo.template.shell.Command;
import dev.salvo.template.shell.ScriptAnalysis;
import dev.salvo.template.shell.ShellFamily;
import dev.salvo.template.shell.ShellInvocation;
import dev.salvo.template.shell.ShellWords;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The command of a run, before values go in. These records are stored with each run. */
public sealed interface CommandTemplate {
    /**
     * A thread-safe renderer. This method refuses a template that is unsafe for every value; the renderer refuses a
     * value that would not stay text. Both throw a {@link dev.salvo.system.UsageException}.
     */
    Function<Bindings, Command> compile();

    /** The template's text, for listings. */
    String source();

    /** The form, shell and text. Checkpoint keys are made from this string, so it must never change. */
    String identity();

    /** The shell variables that its scripts read, other than those that salvo sets. */
    default Set<String> variablesNamed() {
        return Set.of();
    }

    /** Whether many values end up inside a single argument, whose size the system limits. A script is one. */
    default boolean isOneArgument() {
        return true;
    }

    /** Every template that the command is made of. */
    List<Template> templates();

    default boolean usesSlot() {
        return templates().stream().anyMatch(Template::usesSlot);
    }

    /**
     * What runs a script, as {@code PROGRAM OPTION… -c SCRIPT}.
     *
     * @param functions the caller's exported bash functions, which take precedence over programs on the PATH
     * @param keyedAs for a shell that the script's syntax or {@code #!} line chose, the default that it replaces.
     *     Checkpoint keys name that one, so they do not depend on how salvo chooses
     * @param bashIfNeeded whether bash takes over for a row whose raw values bring syntax that only bash has
     * @param readsFile whether the program gets no {@code -c SCRIPT}, and reads the file that its first argument names
     */
    record Shell(
            String program,
            List<String> options,
            List<String> functions,
            @Nullable String keyedAs,
            boolean bashIfNeeded,
            boolean readsFile) {
        public static final String DEFAULT_PROGRAM = ShellInvocation.DEFAULT_PROGRAM;

        public Shell {
            options = List.copyOf(options);
            functions = List.copyOf(functions);
        }

        public Shell(String program, List<String> functions) {
            this(program, List.of(), functions, null, false, false);
        }

        ShellInvocation invocation() {
            return new ShellInvocation(program, options, functions);
        }

        ShellInvocation bashInstead() {
            return new ShellInvocation(ShellFamily.BASH_PROGRAM, List.of(), functions);
        }

        private String identity() {
            if (keyedAs != null) {
                return field(keyedAs);
            }
            return field(options.isEmpty() ? program : program + " " + ShellWords.join(options));
        }
    }

    /**
     * One argument, or one for each item of a list.
     *
     * @param scriptFor the shell that reads this word as a script, if one does
     */
    record Word(Template text, @Nullable String scriptFor) {}

    /**
     * A program and its arguments, with no shell.
     *
     * @param dropsEmptyWords whether a word that placeholders leave empty is removed, as a shell removes {@code
     *     $unset}. A command that is left without words then does nothing
     * @param functionShell the bash that runs the command if its first word is one of that shell's functions
     */
    record Words(
            List<Word> words,
            boolean dropsEmptyWords,
            @Nullable Shell functionShell) implements CommandTemplate {
        public Words {
            words = List.copyOf(words);
        }

        public Words(List<Word> words, boolean dropsEmptyWords) {
            this(words, dropsEmptyWords, null);
        }

        public Words(List<Word> words) {
            this(words, false);
        }

        /** A command in which no word is a script. */
        public static Words of(List<Template> words) {
            return new Words(words.stream().map(text -> new Word(text, null)).toList());
        }

        @Override
        public Function<Bindings, Command> compile() {
            return new WordsRenderer(this);
        }

        @Override
        public String source() {
            StringJoiner line = new StringJoiner(" ");
            for (Word word : words) {
                String text = word.text().source();
                line.add(text.isEmpty() || text.contains(" ") ? ShellWords.quote(text) : text);
            }
            return line.toString();
        }

        @Override
        public String identity() {
            StringBuilder identity = new StringBuilder("words");
            for (Word word : words) {
                identity.append(field(word.text().source()));
            }
            return identity.toString();
        }

        @Override
        public Set<String> variablesNamed() {
            Set<String> names = new TreeSet<>();
            for (Word word : words) {
                if (word.scriptFor() != null) {
                    names.addAll(ScriptAnalysis.variablesOf(word.text().marked(), word.scriptFor()));
                }
            }
            return names;
        }

        @Override
        public boolean isOneArgument() {
            for (Word word : words) {
                if (word.scriptFor() != null ? !word.text().usedColumns().isEmpty() : joinsValues(word.text())) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public List<Template> templates() {
            return words.stream().map(Word::text).toList();
        }
    }

    /**
     * A script whose placeholders are quoted for where they stand, except those with {@link Filter.Kind#RAW}.
     *
     * @param arguments the words after the script, which a shell takes as {@code $0}, {@code $1} and so on
     * @param guardsInnerCode whether to refuse a value that {@code eval}, {@code trap} or an inner {@code sh -c} would
     *     read as syntax
     */
    record Script(Template text, Shell shell, List<Template> arguments, boolean guardsInnerCode)
            implements CommandTemplate {
        public Script {
            arguments = List.copyOf(arguments);
        }

        @Override
        public Function<Bindings, Command> compile() {
            return new ScriptRenderer(this);
        }

        @Override
        public String source() {
            return text.source();
        }

        @Override
        public String identity() {
            return (arguments.isEmpty() ? "script" : "script-with-arguments") + shell.identity() + field(source());
        }

        @Override
        public Set<String> variablesNamed() {
            return ScriptAnalysis.variablesOf(text.marked(), shell.program());
        }

        @Override
        public boolean isOneArgument() {
            return !text.usedColumns().isEmpty() || arguments.stream().anyMatch(CommandTemplate::joinsValues);
        }

        @Override
        public List<Template> templates() {
            List<Template> templates = new ArrayList<>(arguments);
            templates.add(0, text);
            return templates;
        }
    }

    /**
     * Words that are rendered as those of {@link Words} are, and then quoted for a shell, so that the first may name a
     * function or a built-in.
     */
    record QuotedScript(List<Template> templates, Shell shell) implements CommandTemplate {
        public QuotedScript {
            templates = List.copyOf(templates);
        }

        @Override
        public Function<Bindings, Command> compile() {
            return new QuotedScriptRenderer(this);
        }

        @Override
        public String source() {
            return Words.of(templates).source();
        }

        @Override
        public String identity() {
            return "quoted-script" + shell.identity()
                    + field(Words.of(templates).identity());
        }
    }

    /**
     * Each row supplies its own script.
     *
     * @param text rendered without quoting
     * @param bashForFunctions whether bash runs a script that names one of the shell's functions, or has syntax that
     *     only bash has
     */
    record ValueScripts(Template text, Shell shell, boolean bashForFunctions) implements CommandTemplate {
        @Override
        public Function<Bindings, Command> compile() {
            return new ValueScriptRenderer(this);
        }

        @Override
        public String source() {
            return text.source();
        }

        @Override
        public String identity() {
            return "value-scripts" + shell.identity() + field(source());
        }

        @Override
        public List<Template> templates() {
            return List.of(text);
        }
    }

    private static String field(String text) {
        return " " + text.length() + ":" + text;
    }

    private static boolean joinsValues(Template word) {
        for (Placeholder placeholder : word.placeholders()) {
            if (placeholder.has(Filter.Kind.JOIN)) {
                return true;
            }
        }
        return false;
    }
}
