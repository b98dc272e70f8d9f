package dev.salvo.dialect.lup;

import dev.salvo.parameter.glob.Glob;
import dev.salvo.parameter.text.TextFiles;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The values of a glob term, which depend on the path that leads up to its group. */
final class GlobTermSearch {
    private final WordPart.Group group;
    private final String leadingPath;
    private final Caller caller;

    GlobTermSearch(WordPart.Group group, String leadingPath, Caller caller) {
        this.group = group;
        this.leadingPath = leadingPath;
        this.caller = caller;
    }

    /** The end of the text before a group, from the first slash since the last blank; empty if there is none. */
    static String leadingPath(String before) {
        int blank = Math.max(before.lastIndexOf(' '), Math.max(before.lastIndexOf('\t'), before.lastIndexOf('\n')));
        int slash = before.indexOf('/', blank + 1);
        return slash < 0 ? "" : before.substring(slash);
    }

    boolean givesFullPaths() {
        return leadingPath.contains("*") || leadingPath.contains("?");
    }

    List<String> values(String pattern, Glob.Kind kind) {
        boolean isAbsolute = pattern.startsWith("/");
        if (isAbsolute && !leadingPath.isEmpty()) {
            throw GroupError.BAD_GLOB.in(
                    group,
                    "an absolute pattern cannot follow the path " + Bytes.printable(leadingPath)
                            + ". Leave out one of the two.");
        }
        List<String> matches = search(pattern, kind);
        if (matches.isEmpty() && search(pattern, Glob.Kind.ANY).isEmpty()) {
            throw GroupError.NO_MATCH.in(
                    group,
                    "nothing matches '" + Bytes.printable(pattern) + "'"
                            + (leadingPath.isEmpty()
                                    ? "."
                                    : " in " + Bytes.printable(leadingPath)
                                            + ", the path before the group, which begins at its first slash."));
        }
        return matches.stream()
                .map(GlobTermSearch::normalized)
                .sorted(Bytes.ORDER)
                .map(path -> isAbsolute ? Glob.lastSegment(path) : path)
                .toList();
    }

    private List<String> search(String pattern, Glob.Kind kind) {
        boolean isPlain = !leadingPath.isEmpty() && !givesFullPaths();
        if (isPlain && !TextFiles.isDirectory(leadingPath, caller)) {
            return List.of();
        }
        String whole = givesFullPaths() ? leadingPath + "/" + pattern : pattern;
        try {
            return new Glob(Glob.fromPlain(whole, '^', false), kind, true, false)
                    .matches(isPlain ? caller.file(leadingPath) : caller.directory(), caller::tell);
        } catch (UsageException e) {
            throw GroupError.BAD_GLOB.in(
                    group, "a [...] is never closed, or holds a range that runs backwards. [[] matches a bracket.");
        }
    }

    /** Removes empty segments and {@code .}, and resolves {@code ..} against the segment before it. */
    private static String normalized(String path) {
        boolean isAbsolute = path.startsWith("/");
        Deque<String> kept = new ArrayDeque<>();
        for (String segment : path.split("/", -1)) {
            if (segment.equals("..")
                    && (kept.isEmpty() ? isAbsolute : !kept.getLast().equals(".."))) {
                kept.pollLast();
            } else if (!segment.isEmpty() && !segment.equals(".")) {
                kept.add(segment);
            }
        }
        return isAbsolute ? "/" + String.join("/", kept) : kept.isEmpty() ? "." : String.join("/", kept);
    }
}
