package dev.salvo.parameter.glob;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * A pattern for paths, with {@code *}, {@code ?}, {@code [a-c]}, {@code [!a]} or {@code [^a]}, {@code [[:digit:]]} and
 * the backslash as in a shell. Stored as part of a run's plan.
 *
 * @param dotFiles wildcards match a leading dot too
 * @param recursive a segment {@code **} stands for any number of directories, and does not follow links
 */
public record Glob(String pattern, Kind kind, boolean dotFiles, boolean recursive) {
    /** What a match must be. A link counts as what it points to. */
    public enum Kind {
        FILES,
        DIRECTORIES,
        FILES_AND_DIRECTORIES,
        ANY
    }

    /** The pattern that matches just this path. */
    public static String literal(String path) {
        return path.replaceAll("[\\\\*?\\[]", "\\\\$0");
    }

    /**
     * Translates from the simpler globs of other tools, which have no backslash escapes and no named classes.
     *
     * @param negation the one character that negates a set
     * @param unclosedIsText whether a {@code [} that is never closed matches itself, rather than being malformed
     */
    public static String fromPlain(String pattern, char negation, boolean unclosedIsText) {
        StringBuilder out = new StringBuilder();
        int at = 0;
        while (at < pattern.length()) {
            char c = pattern.charAt(at++);
            if (c != '[') {
                out.append(c == '\\' ? "\\\\" : String.valueOf(c));
                continue;
            }
            boolean isNegated = at < pattern.length() && pattern.charAt(at) == negation;
            int first = isNegated ? at + 1 : at;
            int close = pattern.indexOf(']', first + 1);
            if (close < 0 || pattern.lastIndexOf('/', close) >= at) {
                out.append(unclosedIsText ? "\\[" : "[");
            } else {
                out.append(isNegated ? "[!" : "[");
                out.append(pattern.substring(first, close).replaceAll("[\\\\\\[!^]", "\\\\$0"))
                        .append(']');
                at = close + 1;
            }
        }
        return out.toString();
    }

    /** What follows the last slash of a match, or the last but one if it ends in a slash. */
    public static String lastSegment(String match) {
        int end = match.length() > 1 && match.endsWith("/") ? match.length() - 1 : match.length();
        return match.equals("/") ? match : match.substring(match.lastIndexOf('/', end - 1) + 1, end);
    }

    /**
     * The matches, spelled as the pattern spells them and sorted by their bytes. A malformed pattern is a
     * {@link UsageException}; a directory that cannot be listed is a warning.
     */
    public List<String> matches(Path directory, Consumer<String> warnings) {
        return new GlobSearch(this, directory, warnings).run();
    }
}
