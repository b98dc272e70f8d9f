package dev.salvo.template;

import dev.salvo.parameter.Column;
import dev.salvo.system.Spelling;
import dev.salvo.system.UsageException;
import dev.salvo.template.filter.FilterParser;
import dev.salvo.template.shell.Ascii;
import dev.salvo.template.shell.MarkedText;
import dev.salvo.template.shell.ScriptAnalysis;
import dev.salvo.template.shell.ShellFamily;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One template whose braces have been found, but not yet told apart into placeholders, mistakes and text. */
final class UnresolvedTemplate {
    /** What the text is for, which decides where a word starts and how likely stray braces are. */
    enum Use {
        WORD,
        SCRIPT,
        /** An option whose text is free, such as a tag. */
        FREE_OPTION,
        /** An option that makes no sense with stray braces, such as a directory or a key. */
        STRICT_OPTION
    }

    private final String source;
    private final String where;
    private final List<Column> columns;
    private final List<PlaceholderCandidate> found;
    private final Use use;
    private final @Nullable ScriptAnalysis script;

    /** @param shell the shell that reads it, for {@link Use#SCRIPT} */
    UnresolvedTemplate(
            String source,
            String where,
            List<Column> columns,
            @Nullable String onlyPlaceholder,
            Use use,
            ShellFamily shell) {
        this.source = MarkedText.requireNoMarks(source, where);
        this.where = where;
        this.columns = columns;
        PlaceholderFinder reader = new PlaceholderFinder(columns, source);
        this.found = onlyPlaceholder == null ? reader.all() : reader.only(onlyPlaceholder);
        boolean scanned = use == Use.SCRIPT && shell != ShellFamily.FOREIGN && !found.isEmpty();
        this.use = use;
        this.script = scanned ? new ScriptAnalysis(marked(), shell) : null;
    }

    Set<Integer> usedColumns() {
        Set<Integer> used = new HashSet<>();
        for (PlaceholderCandidate braces : found) {
            if (!braces.doubled() && braces.meaning() instanceof PlaceholderCandidate.Valid valid) {
                used.addAll(valid.placeholder().columns());
            }
        }
        return used;
    }

    /** @param tableUnused whether there is a table of which no template uses any column */
    void checkForMistakes(boolean tableUnused) {
        for (int i = 0; i < found.size(); i++) {
            PlaceholderCandidate braces = found.get(i);
            if (!braces.doubled() && isMistake(i, tableUnused)) {
                throw mistake(braces);
            }
        }
    }

    Template template(boolean tableUnused) {
        List<Part> parts = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        int copied = 0;
        for (int i = 0; i < found.size(); i++) {
            PlaceholderCandidate braces = found.get(i);
            boolean isValid = braces.meaning() instanceof PlaceholderCandidate.Valid;
            if (braces.doubled() ? isValid || isMistake(i, tableUnused) : isValid) {
                text.append(source, copied, braces.start());
                copied = braces.end();
                if (!braces.doubled() && braces.meaning() instanceof PlaceholderCandidate.Valid valid) {
                    addText(parts, text);
                    parts.add(valid.placeholder());
                } else {
                    text.append(braces.undoubled(source));
                }
            }
        }
        addText(parts, text.append(source, copied, source.length()));
        return new Template(source, parts);
    }

    private static void addText(List<Part> parts, StringBuilder text) {
        if (!text.isEmpty()) {
            parts.add(new Part.Text(text.toString()));
            text.setLength(0);
        }
    }

    private String marked() {
        StringBuilder marked = new StringBuilder();
        int copied = 0;
        for (PlaceholderCandidate braces : found) {
            // The first brace of ${{name}} belongs to the shell.
            if (braces.doubled() && source.startsWith("$", braces.start() - 1)) {
                marked.append(source, copied, braces.start() + 1)
                        .append(MarkedText.MARK)
                        .append('}');
            } else {
                marked.append(source, copied, braces.start()).append(MarkedText.MARK);
            }
            copied = braces.end();
        }
        return marked.append(source, copied, source.length()).toString();
    }

    private boolean isMistake(int index, boolean tableUnused) {
        PlaceholderCandidate braces = found.get(index);
        if (script != null && script.isInComment(index)) {
            return false;
        }
        if (!(braces.meaning() instanceof PlaceholderCandidate.Unknown unknown)) {
            return braces.meaning() instanceof PlaceholderCandidate.Broken;
        }
        if (unknown.hasFilters() || use == Use.STRICT_OPTION) {
            return true;
        }
        String name = braces.name();
        if (Ascii.isDigits(name)) {
            return script != null ? script.startsWord(index) : startsWord(braces);
        }
        if (guess(name).isPresent()) {
            return true;
        }
        boolean startsBareWord = script != null && script.startsUnquotedWord(index);
        return !Ascii.containsAny(name, " .") && (startsBareWord || tableUnused);
    }

    private boolean startsWord(PlaceholderCandidate braces) {
        return braces.start() == 0 || (use == Use.FREE_OPTION && source.charAt(braces.start() - 1) == ' ');
    }

    private Optional<String> guess(String word) {
        List<String> names = new ArrayList<>();
        for (Column column : columns) {
            if (column.name() != null && column.name().length() >= 4) {
                names.add(column.name());
            }
        }
        return names.isEmpty() ? Optional.empty() : Spelling.closest(word, names);
    }

    private UsageException mistake(PlaceholderCandidate braces) {
        String text = Messages.excerpt(braces.undoubled(source));
        String escape = "To keep the braces as text, write {" + text + "}.";
        if (braces.meaning() instanceof PlaceholderCandidate.Broken broken) {
            FilterParser.Mistake mistake = broken.mistake();
            return Messages.pointingAt(
                    source, mistake.offset(), where, mistake.problem(), mistake.remedy() + "\n" + escape);
        }
        String guess = guess(braces.name())
                .map(name -> "Did you mean {" + Messages.excerpt(name) + "}? ")
                .orElse("");
        return Messages.pointingAt(
                source, braces.start(), where, "unknown placeholder " + text, guess + validNames() + "\n" + escape);
    }

    private String validNames() {
        if (columns.isEmpty()) {
            return "There are no parameters; -p NAME=VALUES defines one.";
        }
        StringJoiner names =
                new StringJoiner(", ", columns.size() == 1 ? "The only parameter is " : "The parameters are ", ".");
        for (int i = 0; i < columns.size(); i++) {
            String name = columns.get(i).name();
            names.add("{" + (name == null ? String.valueOf(i + 1) : Messages.excerpt(name)) + "}");
        }
        return names.toString();
    }
}
