package dev.salvo.dialect.lup;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.ListItem;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.RecordedValues;
import dev.salvo.parameter.glob.Glob;
import dev.salvo.parameter.text.LineFormat;
import dev.salvo.parameter.text.TextFiles;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The values of one group's terms. */
final class GroupValues {
    enum Proportion {
        NONE,
        SOME,
        ALL
    }

    private static final String LINES = "lines:";

    private static final Map<String, Glob.Kind> GLOBS =
            Map.of("files:", Glob.Kind.FILES, "dirs:", Glob.Kind.DIRECTORIES, "all:", Glob.Kind.FILES_AND_DIRECTORIES);

    private final WordPart.Group group;
    private final Caller caller;
    private final List<Source> parts = new ArrayList<>();

    /** The terms since the last {@code lines:}, which are not yet among the parts. */
    private final List<ListItem> items = new ArrayList<>();

    private final List<ListItem> leadingPaths = new ArrayList<>();
    private int termsWithFullPaths;

    GroupValues(WordPart.Group group, String leadingPath, RecordedValues recorded, Caller caller) {
        this.group = group;
        this.caller = caller;
        GlobTermSearch search = new GlobTermSearch(group, leadingPath, caller);
        for (List<String> words : group.terms()) {
            String term = String.join(" ", words);
            if (term.startsWith(LINES)) {
                RecordedValues.Appender lines = recorded.newColumn(Column.positional());
                readLines(term.substring(LINES.length()), lines);
                endItems();
                parts.add(lines.end());
                leadingPaths.add(new ListItem.Repeated(leadingPath, lines.count()));
                continue;
            }
            String prefix = term.substring(0, term.indexOf(':') + 1);
            Glob.Kind kind = GLOBS.get(prefix);
            ListItem item = kind == null
                    ? itemOf(term, words)
                    : new ListItem.Texts(search.values(term.substring(prefix.length()), kind));
            boolean hasFullPaths = kind != null && search.givesFullPaths();
            termsWithFullPaths += hasFullPaths ? 1 : 0;
            items.add(item);
            leadingPaths.add(new ListItem.Repeated(hasFullPaths ? "" : leadingPath, item.count()));
        }
        endItems();
    }

    private void endItems() {
        if (!items.isEmpty()) {
            parts.add(new Source.Listed(Column.positional(), items));
            items.clear();
        }
    }

    static boolean isNumber(String text) {
        return !text.isEmpty() && text.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    Source values() {
        return parts.size() == 1 ? parts.get(0) : new Source.Concatenated(Column.positional(), parts);
    }

    /** How many of the terms need the leading path before their values. A term that gives full paths does not. */
    Proportion termsNeedingLeadingPath() {
        return termsWithFullPaths == 0
                ? Proportion.ALL
                : termsWithFullPaths < group.terms().size() ? Proportion.SOME : Proportion.NONE;
    }

    /** For each value, the leading path, or an empty text if the value is a full path. */
    List<ListItem> leadingPaths() {
        return leadingPaths;
    }

    private void readLines(String file, RecordedValues.Appender lines) {
        try {
            TextFiles.forEachLine(file, LineFormat.EVERY_LF_LINE, caller, lines::add);
        } catch (UsageException e) {
            throw GroupError.UNREADABLE_LINES.in(group, e.getMessage());
        }
    }

    private ListItem itemOf(String term, List<String> words) {
        int dots = term.indexOf("..");
        if (dots > 0 && isNumber(term.substring(0, dots)) && isNumber(term.substring(dots + 2))) {
            return range(new BigInteger(term.substring(0, dots)), new BigInteger(term.substring(dots + 2)));
        }
        return words.size() == 1 ? new ListItem.Text(term) : new ListItem.Words(words);
    }

    private ListItem range(BigInteger from, BigInteger to) {
        BigInteger span = to.subtract(from);
        if (span.signum() == 0) {
            throw GroupError.EQUAL_ENDS.in(
                    group, "the range begins and ends at " + from + ". Give it two different ends.");
        }
        return ListItem.Numbers.of(
                from, BigInteger.valueOf(span.signum()), span.abs().add(BigInteger.ONE), 1);
    }
}
