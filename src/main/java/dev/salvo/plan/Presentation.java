package dev.salvo.plan;

import dev.salvo.plan.records.ResultsLayout;
import dev.salvo.plan.records.TabLogMode;
import dev.salvo.template.Template;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of the tasks' output, and what salvo shows beside it. Start with {@link #DEFAULT} and change what
 * differs.
 *
 * @param keepOrder whether tasks print in the order of their rows
 * @param style null for salvo's own prefixes and summary
 */
public record Presentation(
        Buffer buffer,
        boolean keepOrder,
        Prefix prefix,
        Display display,
        Destinations destinations,
        @Nullable OutputStyle style) {

    /** Whole lines as they come, with nothing added. */
    public static final Presentation DEFAULT =
            new Presentation(Buffer.LINE, false, Prefix.NONE, Display.DEFAULT, Destinations.NONE, null);

    /** How much of a task's output is collected before it is printed. */
    public enum Buffer {
        LINE,
        JOB,
        NONE
    }

    /** How much of each task's output the history keeps. */
    public enum Keep {
        ALL,
        ENDS,
        NONE
    }

    public enum When {
        AUTO,
        ALWAYS,
        NEVER
    }

    /**
     * What stands before each line of a task's output.
     *
     * @param tag the tag's template if {@code tagged}; null for the row's values
     * @param timestamps a strftime format, or null for none
     */
    public record Prefix(
            boolean tagged,
            @Nullable Template tag,
            @Nullable String timestamps) {
        public static final Prefix NONE = new Prefix(false, null, null);
        public static final String DEFAULT_TIMESTAMPS = "%T.%3N";

        /** Turns tags on. Without a template, the tag is the row's values. */
        public Prefix withTag(@Nullable Template tag) {
            return new Prefix(true, tag, timestamps);
        }

        public Prefix withTimestamps(@Nullable String timestamps) {
            return new Prefix(tagged, tag, timestamps);
        }
    }

    /**
     * What salvo itself shows.
     *
     * @param quiet whether the summary and the automatic progress bar are left out
     * @param verbose whether each command is echoed as it starts
     */
    public record Display(When color, When progress, boolean quiet, boolean verbose) {
        public static final Display DEFAULT = new Display(When.AUTO, When.AUTO, false, false);

        public Display withColor(When color) {
            return new Display(color, progress, quiet, verbose);
        }

        public Display withProgress(When progress) {
            return new Display(color, progress, quiet, verbose);
        }

        public Display withQuiet(boolean quiet) {
            return new Display(color, progress, quiet, verbose);
        }

        public Display withVerbose(boolean verbose) {
            return new Display(color, progress, quiet, verbose);
        }
    }

    /**
     * Where output and results are written besides stdout and stderr. Paths are relative to the run's directory.
     *
     * @param results a folder, or null for none
     * @param jobLog a file, or null for none
     * @param keepOutput null to go by the settings
     * @param tabLog null if the job log is in JSON. A tab-separated one may be {@code -}, for stdout
     * @param layout what {@code results} names instead of a folder with one for each task number; or null
     */
    public record Destinations(
            @Nullable String results,
            @Nullable String jobLog,
            @Nullable Keep keepOutput,
            @Nullable TabLogMode tabLog,
            @Nullable ResultsLayout layout) {
        public static final Destinations NONE = new Destinations(null, null, null, null, null);

        /** Another path than the present one gets salvo's own layout. */
        public Destinations withResults(@Nullable String other) {
            return new Destinations(other, jobLog, keepOutput, tabLog, Objects.equals(other, results) ? layout : null);
        }

        public Destinations withResults(String results, ResultsLayout layout) {
            return new Destinations(results, jobLog, keepOutput, tabLog, layout);
        }

        public Destinations withKeepOutput(@Nullable Keep keepOutput) {
            return new Destinations(results, jobLog, keepOutput, tabLog, layout);
        }

        /** The log keeps its format, since another name may be that of the same file. */
        public Destinations withJobLog(@Nullable String jobLog) {
            return new Destinations(results, jobLog, keepOutput, tabLog, layout);
        }

        public Destinations withTabLog(String jobLog, TabLogMode tabLog) {
            return new Destinations(results, jobLog, keepOutput, tabLog, layout);
        }
    }

    public Presentation with(Buffer buffer) {
        return new Presentation(buffer, keepOrder, prefix, display, destinations, style);
    }

    public Presentation withKeepOrder(boolean keepOrder) {
        return new Presentation(buffer, keepOrder, prefix, display, destinations, style);
    }

    public Presentation with(Prefix prefix) {
        return new Presentation(buffer, keepOrder, prefix, display, destinations, style);
    }

    public Presentation with(Display display) {
        return new Presentation(buffer, keepOrder, prefix, display, destinations, style);
    }

    public Presentation with(Destinations destinations) {
        return new Presentation(buffer, keepOrder, prefix, display, destinations, style);
    }

    public Presentation with(OutputStyle style) {
        return new Presentation(buffer, keepOrder, prefix, display, destinations, style);
    }

    public boolean prefixesLines() {
        return prefix.tagged || prefix.timestamps != null || style instanceof OutputStyle.Transcript;
    }
}
