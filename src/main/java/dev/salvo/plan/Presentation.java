package dev.salvo.plan;

import dev.salvo.template.Template;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of the tasks' output, and what salvo shows beside it.
 *
 * @param tag what heads each line if {@code tagged}; null for the row's values
 * @param timestamps a strftime format, or null for none
 * @param results a folder, relative to the run's directory
 * @param jobLog a file, relative to the run's directory
 * @param narration null for salvo's own heads and summary
 */
public record Presentation(
        Buffer buffer,
        boolean keepOrder,
        boolean tagged,
        @Nullable Template tag,
        @Nullable String timestamps,
        When color,
        When progress,
        @Nullable String results,
        @Nullable String jobLog,
        boolean quiet,
        boolean verbose,
        @Nullable Narration narration) {

    public static final String DEFAULT_TIMESTAMPS = "%T.%3N";

    public enum Buffer {
        LINE,
        JOB,
        NONE
    }

    public enum When {
        AUTO,
        ALWAYS,
        NEVER
    }

    /** Output as the tasks write it, with nothing added. */
    public static Presentation plain(Buffer buffer, When progress) {
        return new Presentation(buffer, false, false, null, null, When.AUTO, progress, null, null, false, false, null);
    }

    public Presentation echoingCommands() {
        return new Presentation(
                buffer, keepOrder, tagged, tag, timestamps, color, progress, results, jobLog, quiet, true, narration);
    }

    public Presentation with(Narration other) {
        return new Presentation(
                buffer, keepOrder, tagged, tag, timestamps, color, progress, results, jobLog, quiet, verbose, other);
    }

    public boolean headsLines() {
        return tagged || timestamps != null || narration instanceof Narration.Transcript;
    }
}
