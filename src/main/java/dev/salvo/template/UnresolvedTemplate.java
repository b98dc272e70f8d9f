package dev.salvo.template;

import dev.salvo.parameter.Column;
import dev.salvo.system.Excerpt;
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

/** A template whose braces have been found, but not yet classified as placeholders, mistakes or plain text. That waits
 * for the run's other templates, because it depends on whether any of them uses the table. */
final class UnresolvedTemplate {
    /** What the text is for, which decides where a word starts and how likely stray braces are. */
    enum Purpose {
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
    private final List<PlaceholderCandidate> candidates;
    private final JsonPaths paths;
    private final Purpose purpose;
    private final @Nullable ScriptAnalysis script;

    /** @param shell the shell that reads it, for {@link Purpose#SCRIPT} */
    UnresolvedTemplate(
            String source,
            String where,
            List<Column> columns,
            JsonPaths paths,
            int outputs,
            @Nullable String onlyPlaceholder,
            Purpose purpose,
            ShellFamily shell) {
        this.source = MarkedText.requireNoMarks(source, where);
        this.where = where;
        this.columns = columns;
        this.paths = paths;
        PlaceholderFinder reader = new PlaceholderFinder(columns, outputs, source);
        this.candidates = onlyPlaceholder == null ? reader.all() : reader.only(onlyPlaceholder);
        boolean scanned = purpose == Purpose.SCRIPT && shell != ShellFamily.UNSUPPORTED && !candidates.isEmpty();
        this.purpose = purpose;
        this.script = scanned ? new ScriptAnalysis(marked(), shell) : null;
    }

    Set<Integer> usedColumns() {
        Set<Integer> used = new HashSet<>();
        for (PlaceholderCandidate candidate : candidates) {
            if (!candidate.doubled() && candidate.meaning() instanceof PlaceholderCandidate.Valid valid) {
                used.addAll(valid.placeholder().columns());
            }
        }
        return used;
    }

    /** @param tableUnused whether there is a table of which no template uses any column */
    void checkForMistakes(boolean tableUnused) {
        for (int i = 0; i < candidates.size(); i++) {
            PlaceholderCandidate candidate = candidates.get(i);
            if (!candidate.doubled() && isMistake(i, tableUnused)) {
                boolean isOption = purpose == Purpose.FREE_OPTION || purpose == Purpose.STRICT_OPTION;
                throw isOption ? mistake(candidate).about(where) : mistake(candidate);
            }
        }
    }

    Template resolve(boolean tableUnused) {
        List<TemplatePart> parts = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        int copied = 0;
        for (int i = 0; i < candidates.size(); i++) {
            PlaceholderCandidate candidate = candidates.get(i);
            boolean isValid = candidate.meaning() instanceof PlaceholderCandidate.Valid;
            if (candidate.doubled() ? isValid || isMistake(i, tableUnused) : isValid) {
                text.append(source, copied, candidate.start());
                copied = candidate.end();
                if (!candidate.doubled() && candidate.meaning() instanceof PlaceholderCandidate.Valid valid) {
                    addText(parts, text);
                    parts.add(paths.withGrouping(valid.placeholder()));
                } else {
                    text.append(candidate.undoubled(source));
                }
            }
        }
        addText(parts, text.append(source, copied, source.length()));
        return new Template(source, parts);
    }

    private static void addText(List<TemplatePart> parts, StringBuilder text) {
        if (!text.isEmpty()) {
            parts.add(new TemplatePart.Text(text.toString()));
            text.setLength(0);
        }
    }

    private String marked() {
        StringBuilder marked = new StringBuilder();
        int copied = 0;
        for (PlaceholderCandidate candidate : candidates) {
            // The first brace of ${{name}} belongs to the shell.
            if (candidate.doubled() && source.startsWith("$", candidate.start() - 1)) {
                marked.append(source, copied, candidate.start() + 1)
                        .append(MarkedText.MARK)
                        .append('}');
            } else {
                marked.append(source, copied, candidate.start()).append(MarkedText.MARK);
            }
            copied = candidate.end();
        }
        return marked.append(source, copied, source.length()).toString();
    }

    private boolean isMistake(int index, boolean tableUnused) {
        PlaceholderCandidate candidate = candidates.get(index);
        if (script != null && script.isInComment(index)) {
            return false;
        }
        if (script != null && script.isInRedirectionTarget(index)) {
            // Left as text, the braces would give every task the same file.
            return !(candidate.meaning() instanceof PlaceholderCandidate.Valid);
        }
        if (!(candidate.meaning() instanceof PlaceholderCandidate.Unknown unknown)) {
            return candidate.meaning() instanceof PlaceholderCandidate.Malformed;
        }
        if (unknown.hasFilters() || purpose == Purpose.STRICT_OPTION) {
            return true;
        }
        String name = candidate.name();
        if (Ascii.isDigits(name)) {
            return script != null ? script.startsWord(index) : startsWord(candidate);
        }
        if (suggestion(name).isPresent()) {
            return true;
        }
        boolean startsBareWord = script != null && script.startsUnquotedWord(index);
        if (name.contains(".") && !name.contains(" ") && hasJsonColumn()) {
            // A path that starts at no key, unless it is in quoted code, such as Python's f"{os.name}".
            return (script == null ? !Ascii.containsAny(source, "'\"") : !script.isInSingleQuotes(index))
                    || tableUnused
                    || paths.adviceOn(name).isPresent()
                    || suggestion(name.substring(0, name.indexOf('.'))).isPresent();
        }
        return !Ascii.containsAny(name, " .") && (startsBareWord || tableUnused);
    }

    private boolean hasJsonColumn() {
        return columns.stream().anyMatch(column -> column.origin() == Column.Origin.JSON);
    }

    private boolean startsWord(PlaceholderCandidate candidate) {
        return candidate.start() == 0
                || (purpose == Purpose.FREE_OPTION && source.charAt(candidate.start() - 1) == ' ');
    }

    private Optional<String> suggestion(String word) {
        List<String> names = new ArrayList<>();
        for (Column column : columns) {
            if (column.name() != null && column.name().length() >= 4) {
                names.add(column.name());
            }
        }
        return names.isEmpty() ? Optional.empty() : Spelling.closest(word, names);
    }

    private UsageException mistake(PlaceholderCandidate candidate) {
        String text = Excerpt.of(candidate.undoubled(source));
        String escape = "To keep the braces as text, write {" + text + "}.";
        if (candidate.meaning() instanceof PlaceholderCandidate.Malformed malformed) {
            FilterParser.Mistake mistake = malformed.mistake();
            return TemplateErrors.pointingAt(
                    source, mistake.offset(), where, mistake.problem(), mistake.remedy() + "\n" + escape);
        }
        String suggestion = paths.adviceOn(candidate.name())
                .map(advice -> advice + "\n")
                .or(() -> suggestion(candidate.name()).map(name -> "Did you mean {" + Excerpt.of(name) + "}? "))
                .orElse("");
        return TemplateErrors.pointingAt(
                source,
                candidate.start(),
                where,
                "unknown placeholder " + text,
                suggestion + validNames() + "\n" + escape);
    }

    private String validNames() {
        if (columns.isEmpty()) {
            return "There are no parameters; -p NAME=VALUES defines one.";
        }
        StringJoiner names =
                new StringJoiner(", ", columns.size() == 1 ? "The only parameter is " : "The parameters are ", ".");
        for (int i = 0; i < columns.size(); i++) {
            String name = columns.get(i).name();
            names.add("{" + (name == null ? String.valueOf(i + 1) : Excerpt.of(name)) + "}");
        }
        return names.toString();
    }
}
