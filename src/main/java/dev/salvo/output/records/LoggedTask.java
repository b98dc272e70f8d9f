package dev.salvo.output.records;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a resume needs from a line of the tab-separated job log.
 *
 * @param hadInput whether the command was sent data, which the log does not hold
 */
record LoggedTask(long number, boolean hadInput, boolean succeeded, String command) {
    private static final Pattern ROW = Pattern.compile(
            "([1-9]\\d{0,17})\t[^\t]+(?:\t *-?[\\d.]+){2}\t([^\t]+)\t[^\t]+\t(-?\\d+)\t(-?\\d+)\t(.*)", Pattern.DOTALL);
    private static final Pattern START_OF_ROW =
            Pattern.compile("\\d+(?:\t[^\t]*(?:\t[\\d.]*(?:\t.*)?)?)?", Pattern.DOTALL);

    /** Null if the line is no row. */
    static @Nullable LoggedTask parse(String line) {
        Matcher row = ROW.matcher(line);
        if (!row.matches()) {
            return null;
        }
        return new LoggedTask(
                Long.parseLong(row.group(1)),
                !row.group(2).equals("0"),
                row.group(3).equals("0") && row.group(4).equals("0"),
                row.group(5).replace(LogRow.NEWLINE, '\n'));
    }

    /**
     * Whether a last line that lacks its newline must be dropped. A success is kept. A failure is dropped, as its
     * command may be cut short, and half a command must never be run.
     */
    static boolean isTorn(String lastLine) {
        LoggedTask task = parse(lastLine);
        return task == null ? START_OF_ROW.matcher(lastLine).matches() : !task.succeeded;
    }
}
