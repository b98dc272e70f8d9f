package dev.salvo.parameter.verbatim;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * Cuts a line at a regular expression, as Perl's {@code split} does. Empty cells stay, what the groups capture becomes
 * cells too, and a match of no text cuts only after some text.
 */
final class CellSplitter {
    private final Pattern separator;

    CellSplitter(String regex) {
        try {
            separator = Pattern.compile(regex, Pattern.UNIX_LINES);
        } catch (PatternSyntaxException e) {
            throw new UsageException(
                    "the column separator " + Excerpt.quoted(regex) + " is not a regular expression: "
                            + Excerpt.of(e.getDescription()) + ". Put a backslash before a character that is meant"
                            + " as text.",
                    e);
        }
    }

    List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        int start = 0;
        for (Matcher match = separator.matcher(line); find(match); ) {
            if (match.end() > start) {
                cells.add(line.substring(start, match.start()));
                for (int group = 1; group <= match.groupCount(); group++) {
                    cells.add(Objects.requireNonNullElse(match.group(group), ""));
                }
                start = match.end();
            }
        }
        cells.add(line.substring(start));
        return cells;
    }

    private boolean find(Matcher match) {
        try {
            return match.find();
        } catch (StackOverflowError e) {
            throw new UsageException(
                    "the column separator " + Excerpt.quoted(separator.pattern())
                            + " repeats a group too often in one line. Repeat a class instead, as in [,;]+.",
                    e);
        }
    }
}
