package dev.salvo.template;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.RepeatedName;
import dev.salvo.template.TemplatePart.Placeholder;
import dev.salvo.template.TemplatePart.Subject;
import dev.salvo.template.filter.Filter;
import dev.salvo.template.filter.FilterParser;
import dev.salvo.template.shell.Ascii;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds each {@link PlaceholderCandidate} in a template. */
final class PlaceholderFinder {
    private static final int MAX_UNKNOWN_NAME_LENGTH = 100;
    private static final String OUTPUT = "output";
    private static final List<String> SHORTHANDS = List.of("", "//", "/.", "/", ".");

    private final List<Column> columns;
    private final int outputs;
    private final String source;

    /** @param outputs how many of {@code {output}}, {@code {output2}} and so on are placeholders */
    PlaceholderFinder(List<Column> columns, int outputs, String source) {
        this.outputs = outputs;
        this.columns = columns;
        this.source = source;
    }

    static Placeholder wholeRow(String source, List<Column> columns) {
        List<Integer> all = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            all.add(i);
        }
        return new Placeholder(source, Subject.VALUES, all, List.of());
    }

    List<PlaceholderCandidate> all() {
        List<PlaceholderCandidate> found = new ArrayList<>();
        int at = source.indexOf('{');
        while (at >= 0) {
            PlaceholderCandidate candidate =
                    source.startsWith("{{", at) ? doubled(at) : followsDollar(at) ? null : read(at);
            if (candidate != null) {
                found.add(candidate);
            }
            at = source.indexOf('{', candidate == null ? at + 1 : candidate.end());
        }
        return found;
    }

    /** With {@code -I}: every occurrence of that text, and nothing else. */
    List<PlaceholderCandidate> only(String placeholder) {
        List<PlaceholderCandidate> found = new ArrayList<>();
        PlaceholderCandidate.Valid meaning = new PlaceholderCandidate.Valid(wholeRow(placeholder, columns));
        for (int at = source.indexOf(placeholder);
                at >= 0;
                at = source.indexOf(placeholder, at + placeholder.length())) {
            if (!placeholder.startsWith("{") || !followsDollar(at)) {
                found.add(new PlaceholderCandidate(at, at + placeholder.length(), "", meaning, false));
            }
        }
        return found;
    }

    private boolean followsDollar(int at) {
        return source.startsWith("$", at - 1);
    }

    private @Nullable PlaceholderCandidate doubled(int at) {
        PlaceholderCandidate inner = read(at + 1);
        if (inner == null || !source.startsWith("}", inner.end())) {
            return null;
        }
        return new PlaceholderCandidate(at, inner.end() + 1, inner.name(), inner.meaning(), true);
    }

    private @Nullable PlaceholderCandidate read(int open) {
        int start = open + 1;
        if (source.startsWith("#", start) || source.startsWith("%", start)) {
            Subject subject = source.startsWith("#", start) ? Subject.TASK_NUMBER : Subject.SLOT;
            if (endsSubject(start + 1)) {
                return withFilters(open, start + 1, "", new Placeholder("", subject, List.of(), List.of()));
            }
        }
        String shorthand = shorthandAt(start);
        if (shorthand != null) {
            return withFilters(open, start, shorthand, wholeRow("", columns));
        }
        int end = start;
        while (end < source.length() && Ascii.isDigit(source.charAt(end))) {
            end++;
        }
        int position = end > start && end - start < 10 ? Integer.parseInt(source, start, end, 10) : 0;
        PlaceholderCandidate candidate =
                position >= 1 && position <= columns.size() ? column(open, end, position - 1) : null;
        if (candidate == null) {
            candidate = named(open);
        }
        if (candidate == null) {
            candidate = position >= 1 && position <= columns.size() ? path(open, end, position - 1) : namedPath(open);
        }
        if (outputs > 0 && source.startsWith(OUTPUT, start)) {
            candidate = output(open, candidate);
        }
        return candidate != null ? candidate : unknown(open, end);
    }

    /** A declared output takes precedence over a parameter of the same name, which is {@code otherwise}. */
    private @Nullable PlaceholderCandidate output(int open, @Nullable PlaceholderCandidate otherwise) {
        int digits = open + 1 + OUTPUT.length();
        int end = digits;
        while (end < source.length() && end - digits < 9 && Ascii.isDigit(source.charAt(end))) {
            end++;
        }
        String shorthand = shorthandAt(end);
        if (shorthand == null) {
            return otherwise;
        }
        int number = end == digits ? 1 : Integer.parseInt(source, digits, end, 10);
        PlaceholderCandidate found = withFilters(
                open, end, shorthand, new Placeholder("", Subject.OUTPUT, List.of(), List.of(), number - 1));
        if (found != null && number >= 1 && number <= outputs) {
            return found;
        } else if (found == null || otherwise != null) {
            return otherwise;
        }
        FilterParser.Mistake mistake = new FilterParser.Mistake(
                open,
                "there is no output " + number,
                "{output} is the first --output, {output2} the second, and so on.");
        return new PlaceholderCandidate(
                open, found.end(), found.name(), new PlaceholderCandidate.Malformed(mistake), false);
    }

    /** The longest name wins, and of those that differ only in case, the one spelt exactly. */
    private @Nullable PlaceholderCandidate named(int open) {
        PlaceholderCandidate best = null;
        for (int i = 0; i < columns.size(); i++) {
            String name = columns.get(i).name();
            if (name == null || name.isEmpty() || !source.regionMatches(true, open + 1, name, 0, name.length())) {
                continue;
            }
            int longest = best == null ? 0 : best.name().length();
            if (name.length() > longest || (name.length() == longest && source.startsWith(name, open + 1))) {
                PlaceholderCandidate candidate = column(open, open + 1 + name.length(), i);
                best = candidate == null ? best : unlessRepeated(candidate, i);
            }
        }
        return best;
    }

    private PlaceholderCandidate unlessRepeated(PlaceholderCandidate found, int column) {
        RepeatedName repeated = RepeatedName.of(columns, column);
        if (repeated == null) {
            return found;
        }
        FilterParser.Mistake mistake =
                new FilterParser.Mistake(found.start(), repeated.problem(), repeated.remedy("{", "}"));
        return new PlaceholderCandidate(
                found.start(), found.end(), found.name(), new PlaceholderCandidate.Malformed(mistake), false);
    }

    private @Nullable PlaceholderCandidate column(int open, int nameEnd, int column) {
        String shorthand = shorthandAt(nameEnd);
        return shorthand == null ? null : withFilters(open, nameEnd, shorthand, Placeholder.ofColumn("", column));
    }

    /** A path within the JSON column with the longest name that fits. */
    private @Nullable PlaceholderCandidate namedPath(int open) {
        PlaceholderCandidate best = null;
        int longest = 0;
        for (int i = 0; i < columns.size(); i++) {
            String name = columns.get(i).name();
            if (name != null
                    && name.length() > longest
                    && source.regionMatches(true, open + 1, name, 0, name.length())) {
                PlaceholderCandidate candidate = path(open, open + 1 + name.length(), i);
                if (candidate != null) {
                    best = unlessRepeated(candidate, i);
                    longest = name.length();
                }
            }
        }
        return best;
    }

    /** A path has no commas and starts with no dot, so the shell keeps <code>{a.x,a.y}</code> and <code>{a..z}</code>. */
    private @Nullable PlaceholderCandidate path(int open, int dot, int column) {
        int start = dot + 1;
        if (columns.get(column).origin() != Column.Origin.JSON || !source.startsWith(".", dot) || !startsKey(start)) {
            return null;
        }
        int end = start;
        while (shorthandAt(end) == null
                && (startsKey(end) || (end < source.length() && Ascii.isOneOf(source.charAt(end), "./-:+ ")))) {
            end++;
        }
        String shorthand = shorthandAt(end);
        Filter path = Filter.of(Filter.Kind.JSON_PATH, source.substring(start, end));
        return shorthand == null ? null : withFilters(open, end, shorthand, Placeholder.ofColumn("", column, path));
    }

    private boolean startsKey(int at) {
        return isLetterOrDigit(at) || (at < source.length() && Ascii.isOneOf(source.charAt(at), "@$#"));
    }

    private @Nullable PlaceholderCandidate unknown(int open, int digitsEnd) {
        int end = digitsEnd > open + 1 ? digitsEnd : wordsEnd(open + 1);
        int formatEnd = end > open + 1 ? formatEnd(end) : -1;
        if (formatEnd >= 0) {
            return new PlaceholderCandidate(
                    open, formatEnd, source.substring(open + 1, end), new PlaceholderCandidate.Formatted(), false);
        }
        String shorthand = shorthandAt(end);
        if (end == open + 1 || shorthand == null) {
            return null;
        }
        FilterParser filters = new FilterParser(source, end + shorthand.length());
        if (!filters.isValid()) {
            return null;
        }
        PlaceholderCandidate.Unknown meaning =
                new PlaceholderCandidate.Unknown(!filters.filters().isEmpty());
        return new PlaceholderCandidate(open, filters.end(), source.substring(open + 1, end), meaning, false);
    }

    /** The position after a format and its closing brace, such as <code>:.2f}</code>, or -1 if there is none. */
    private int formatEnd(int colon) {
        if (!source.startsWith(":", colon)) {
            return -1;
        }
        int end = colon + 1;
        while (isLetterOrDigit(end) || source.startsWith(".", end)) {
            end++;
        }
        return end > colon + 1 && source.startsWith("}", end) ? end + 1 : -1;
    }

    /** The end of what could be a column's name: words that single spaces, dots or dashes join. */
    private int wordsEnd(int start) {
        int end = start;
        while (end - start < MAX_UNKNOWN_NAME_LENGTH && end < source.length()) {
            boolean joins = end > start && Ascii.isOneOf(source.charAt(end), " .-") && isLetterOrDigit(end + 1);
            if (!joins && !isLetterOrDigit(end)) {
                break;
            }
            end++;
        }
        return end;
    }

    private boolean isLetterOrDigit(int at) {
        return at < source.length() && (Character.isLetterOrDigit(source.charAt(at)) || source.charAt(at) == '_');
    }

    private @Nullable PlaceholderCandidate withFilters(int open, int nameEnd, String shorthand, Placeholder subject) {
        String name = source.substring(open + 1, nameEnd);
        FilterParser reader = new FilterParser(source, nameEnd + shorthand.length());
        if (!reader.isValid()) {
            FilterParser.Mistake mistake = reader.mistake();
            return mistake == null
                    ? null
                    : new PlaceholderCandidate(
                            open, reader.end(), name, new PlaceholderCandidate.Malformed(mistake), false);
        }
        List<Filter> filters = new ArrayList<>(subject.filters());
        if (shorthand.startsWith("/")) {
            filters.add(Filter.of(shorthand.equals("//") ? Filter.Kind.DIRNAME : Filter.Kind.BASENAME));
        }
        if (shorthand.endsWith(".")) {
            filters.add(Filter.of(Filter.Kind.BEFORE_LAST_DOT));
        }
        filters.addAll(reader.filters());
        String text = source.substring(open, reader.end());
        Placeholder placeholder =
                new Placeholder(text, subject.subject(), subject.columns(), filters, subject.output());
        return new PlaceholderCandidate(open, reader.end(), name, new PlaceholderCandidate.Valid(placeholder), false);
    }

    private @Nullable String shorthandAt(int at) {
        for (String shorthand : SHORTHANDS) {
            if (source.startsWith(shorthand, at) && endsSubject(at + shorthand.length())) {
                return shorthand;
            }
        }
        return null;
    }

    private boolean endsSubject(int at) {
        return source.startsWith("}", at) || source.startsWith("|", at);
    }
}
