package dev.salvo.parameter;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * A pattern for paths, with {@code *}, {@code ?}, {@code [a-c]}, {@code [!a]} or {@code [^a]}, {@code [[:digit:]]} and
 * the backslash as in a shell. Stored as part of a {@link Source}.
 *
 * @param dotFiles wildcards match a leading dot too
 * @param recursive a segment {@code **} stands for any number of directories, and does not follow links
 */
public record Glob(String pattern, Kind kind, boolean dotFiles, boolean recursive) {
    /** What a match must be. A link counts as what it points to. */
    public enum Kind {
        FILES,
        DIRECTORIES,
        ANY
    }

    /** The pattern that matches just this path. */
    public static String literal(String path) {
        return path.replaceAll("[\\\\*?\\[]", "\\\\$0");
    }

    /**
     * The matches, spelled as the pattern spells them and sorted by their bytes. A malformed pattern is a
     * {@link UsageException}; a directory that cannot be listed is a warning.
     */
    public List<String> matches(Path directory, Consumer<String> warnings) {
        return new GlobSearch(this, directory, warnings).run();
    }
}
