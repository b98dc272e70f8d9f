package dev.salvo.template;

import dev.salvo.parameter.Column;
import dev.salvo.system.Bytes;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.CommandTemplate.Script;
import dev.salvo.template.CommandTemplate.Shell;
import dev.salvo.template.CommandTemplate.Word;
import dev.salvo.template.TemplatePart.Placeholder;
import dev.salvo.template.UnresolvedTemplate.Purpose;
import dev.salvo.template.shell.Command;
import dev.salvo.template.shell.Interpreter;
import dev.salvo.template.shell.MarkedText;
import dev.salvo.template.shell.ScriptAnalysis;
import dev.salvo.template.shell.ShellFamily;
import dev.salvo.template.shell.ShellWords;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads salvo's template syntax, and refuses likely mistakes. One parser serves one run: give it the options'
 * templates first and the command last, because it counts the columns that they use between them.
 */
public final class TemplateParser {
    private static final String COMMAND = "the command";
    private static final Set<String> OPERATORS = Set.of("|", ">", ">>", "<", "&&", "||");

    /** Linux's limit on one argument or variable, its closing NUL included. */
    public static final int LONGEST_ARGUMENT = 128 * 1024;

    private final List<Column> columns;
    private final @Nullable String onlyPlaceholder;
    private final List<UnresolvedTemplate> unresolvedTemplates = new ArrayList<>();
    private final JsonPaths paths = new JsonPaths();
    private int outputs;
    private final Set<Integer> usedElsewhere = new HashSet<>();

    /** @param onlyPlaceholder the text given to {@code -I} */
    public TemplateParser(List<Column> columns, @Nullable String onlyPlaceholder) {
        if (onlyPlaceholder != null && onlyPlaceholder.isEmpty()) {
            throw new UsageException("-I needs some text to stand for the value, as in -I %");
        }
        // A block has no values, so that the {2} of a regular expression stays text under --pipe.
        boolean areOfBlocks = !columns.isEmpty() && columns.get(0).origin() == Column.Origin.BLOCK;
        this.columns = areOfBlocks ? List.of() : List.copyOf(columns);
        this.onlyPlaceholder = onlyPlaceholder;
    }

    public JsonPaths jsonPaths() {
        return paths;
    }

    /** Counts the columns of templates that the run has already, as if this parser had read them. */
    public void countColumnsOf(List<Template> templates) {
        templates.forEach(template -> usedElsewhere.addAll(template.usedColumns()));
    }

    /** Makes {@code {output}}, {@code {output2}} and so on placeholders in the templates that are parsed from now on. */
    public void declareOutputs(int count) {
        outputs = count;
    }

    /** The template of an option that makes a path or a key, in which any unknown {@code {name}} is a mistake. */
    public Template text(String source, String optionName) {
        return option(source, optionName, Purpose.STRICT_OPTION);
    }

    /** The template of an option whose text may have braces of its own, such as a tag or a variable's value. */
    public Template freeText(String source, String optionName) {
        return option(source, optionName, Purpose.FREE_OPTION);
    }

    private Template option(String source, String optionName, Purpose purpose) {
        UnresolvedTemplate unresolved = unresolved(source, optionName, purpose, ShellFamily.UNSUPPORTED);
        unresolved.checkForMistakes(false);
        return unresolved.resolve(isTableUnused());
    }

    /**
     * Parses the command. Several words are a program and its arguments, one is a script, and with none each value is a
     * script.
     *
     * @param afterDoubleDash whether {@code --} came before the words, which allows a word such as {@code |} as an
     *     argument
     */
    public CommandTemplate command(List<String> words, boolean afterDoubleDash, ShellChoice shell) {
        if (words.size() > 1) {
            return compiled(words(words, afterDoubleDash, shell));
        }
        String wholeRow = onlyPlaceholder == null ? "{}" : onlyPlaceholder;
        if (words.isEmpty() || words.get(0).strip().equals(wholeRow)) {
            if (columns.isEmpty()) {
                throw new UsageException("there is nothing to run: give a command, or values that are commands");
            }
            Template text = Template.of(PlaceholderFinder.wholeRow(wholeRow, columns));
            return new CommandTemplate.ValueScripts(text, shell.forValues(), shell.given() == null);
        }
        Script script = script(words.get(0), COMMAND, shell, null);
        if (script.text().placeholders().isEmpty() && !appendable().isEmpty()) {
            script = new Script(withValuesAppended(script), script.shell(), List.of(), true);
        }
        return compiled(script);
    }

    /**
     * The command of {@code --script FILE}, whose content has been through {@link Bytes#decodeDocument}.
     *
     * @param path the file's absolute path, or null if it cannot be read a second time
     */
    public CommandTemplate scriptFile(String fileName, @Nullable String path, String content, ShellChoice shell) {
        String name = Excerpt.of(fileName);
        Interpreter firstLine =
                shell.given() == null ? Interpreter.ofFirstLine(content).orElse(null) : null;
        if (firstLine != null && firstLine.family() == ShellFamily.UNSUPPORTED) {
            Template text = unchecked(content, name);
            return programFile(name, path, text, shell.forScript(content, text.marked(), firstLine));
        }
        if (Bytes.encode(content).length >= LONGEST_ARGUMENT) {
            throw new UsageException(Excerpt.of(fileName) + " is over the 128 KiB that a shell can be given"
                    + " as a script; run it as a command instead: sh " + Excerpt.of(ShellWords.quote(fileName))
                    + " {}");
        }
        Script script = script(content, name, shell, firstLine);
        ShellFamily family = ShellFamily.of(script.shell().program());
        List<Template> arguments = new ArrayList<>();
        if (family != ShellFamily.UNSUPPORTED) {
            arguments.add(Template.literal(fileName));
        }
        if (!new ScriptAnalysis(script.text().marked(), family).hasPlaceholderOutsideComments()
                && !appendable().isEmpty()) {
            arguments.add(Template.of(appended()));
        }
        return compiled(new Script(script.text(), script.shell(), arguments, true));
    }

    private CommandTemplate words(List<String> words, boolean afterDoubleDash, ShellChoice choice) {
        Map<Integer, String> shells = ShellFamily.scriptsAmong(words);
        List<UnresolvedTemplate> ofWords = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            if (!afterDoubleDash && OPERATORS.contains(word) && !word.equals(onlyPlaceholder)) {
                throw new UsageException("the word " + word + " would reach " + Excerpt.of(words.get(0))
                        + " as an argument, because a command of several words runs without a shell."
                        + "\nFor a shell, quote the whole command; to pass the word on, put -- before the command.");
            }
            String shell = shells.get(i);
            ofWords.add(unresolved(
                    word,
                    "word " + (i + 1) + " of " + COMMAND,
                    shell == null ? Purpose.WORD : Purpose.SCRIPT,
                    shell == null ? ShellFamily.UNSUPPORTED : ShellFamily.of(shell)));
        }
        boolean tableUnused = checkForMistakes();
        List<Word> parsed = new ArrayList<>();
        boolean hasPlaceholder = false;
        for (int i = 0; i < words.size(); i++) {
            Template text = ofWords.get(i).resolve(tableUnused);
            hasPlaceholder |= !text.placeholders().isEmpty();
            parsed.add(new Word(text, text.isOnePlaceholder() ? null : shells.get(i)));
        }
        if (!hasPlaceholder && !appendable().isEmpty()) {
            if (shells.containsKey(words.size())) {
                throw cannotAppend();
            }
            parsed.add(new Word(Template.of(appended()), null));
        }
        return new CommandTemplate.Words(parsed, false, choice.forFunctions());
    }

    /** A file for a program that is no shell runs as it is, because salvo cannot quote values in its language. */
    private CommandTemplate programFile(String name, @Nullable String path, Template text, Shell shell) {
        String program = Excerpt.of(shell.program());
        if (!text.placeholders().isEmpty()) {
            throw new UsageException(name + " is for " + program + ", in whose language salvo cannot keep a value as"
                    + " text at " + Excerpt.of(text.placeholders().get(0).source())
                    + ".\nRead the values from the script's arguments, or pass them with --env NAME={}. If the braces"
                    + " are the script's own, choose another placeholder, as with -I @@@.");
        } else if (path == null) {
            throw new UsageException(name + " is for " + program
                    + ", which must read it again for each task. Save it as a regular file.");
        }
        List<Template> arguments = new ArrayList<>(List.of(Template.literal(path)));
        if (!appendable().isEmpty()) {
            arguments.add(Template.of(appended()));
        }
        return compiled(new Script(Template.literal(text.source()), shell, arguments, true));
    }

    private Script script(String source, String where, ShellChoice choice, @Nullable Interpreter firstLine) {
        Shell shell = choice.forScript(source, unchecked(source, where).marked(), firstLine);
        UnresolvedTemplate unresolved = unresolved(source, where, Purpose.SCRIPT, ShellFamily.of(shell.program()));
        return new Script(unresolved.resolve(checkForMistakes()), shell, List.of(), true);
    }

    /** The placeholders of a script whose shell is not yet known. Mistakes are left as text. */
    private Template unchecked(String source, String where) {
        return new UnresolvedTemplate(
                        source, where, columns, paths, outputs, onlyPlaceholder, Purpose.WORD, ShellFamily.UNSUPPORTED)
                .resolve(false);
    }

    private Template withValuesAppended(Script script) {
        String text = script.text().marked().strip() + " ";
        ScriptAnalysis analysis = new ScriptAnalysis(
                text + MarkedText.MARK, ShellFamily.of(script.shell().program()));
        if (!analysis.refusesEveryValue(0) && !analysis.isWholeArgument(0)) {
            throw cannotAppend();
        }
        return new Template(script.source(), List.of(new TemplatePart.Text(text), appended()));
    }

    private UsageException cannotAppend() {
        return new UsageException("the command has no placeholder, and a value added at its end would not be an"
                + " argument: it ends in an operator, a comment, or something else that takes none."
                + "\nWrite " + appended().source() + " where the value belongs.");
    }

    private Placeholder appended() {
        return new Placeholder(
                onlyPlaceholder == null ? "{}" : onlyPlaceholder, TemplatePart.Subject.VALUES, appendable(), List.of());
    }

    private List<Integer> appendable() {
        List<Integer> appendable = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            if (column.origin() == Column.Origin.POSITIONAL || (column.isOfTable() && column.name() == null)) {
                appendable.add(i);
            }
        }
        return appendable;
    }

    private UnresolvedTemplate unresolved(String source, String where, Purpose purpose, ShellFamily shell) {
        UnresolvedTemplate unresolved =
                new UnresolvedTemplate(source, where, columns, paths, outputs, onlyPlaceholder, purpose, shell);
        unresolvedTemplates.add(unresolved);
        return unresolved;
    }

    /** Checks every template so far, now that all are known, and tells whether the table went unused. */
    private boolean checkForMistakes() {
        boolean tableUnused = isTableUnused();
        for (UnresolvedTemplate unresolved : unresolvedTemplates) {
            unresolved.checkForMistakes(tableUnused);
        }
        return tableUnused;
    }

    /** A table with no header does not count, since no {@code {word}} could have been meant as one of its columns. */
    private boolean isTableUnused() {
        Set<Integer> used = new HashSet<>(usedElsewhere);
        for (UnresolvedTemplate unresolved : unresolvedTemplates) {
            used.addAll(unresolved.usedColumns());
        }
        boolean hasNamedColumn = false;
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).isOfTable()) {
                if (used.contains(i)) {
                    return false;
                }
                hasNamedColumn |= columns.get(i).name() != null;
            }
        }
        return hasNamedColumn;
    }

    /** Compiles the template once, so that one that is unsafe for every value is refused before the run starts. */
    private static CommandTemplate compiled(CommandTemplate template) {
        Function<Bindings, Command> unused = template.compile();
        return template;
    }
}
