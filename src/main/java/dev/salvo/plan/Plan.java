package dev.salvo.plan;

import dev.salvo.parameter.Source;
import dev.salvo.process.Supervision;

/**
 * What to run, over what, and how.
 *
 * @param directory where the run was started; absolute
 */
public record Plan(
        String directory,
        Source source,
        Arrangement arrangement,
        TaskTemplate task,
        Supervision supervision,
        Presentation presentation) {

    /** Stored beside every plan. Raise it when an older salvo would misread a newer plan. */
    public static final int FORMAT = 1;

    public Plan with(Supervision other) {
        return new Plan(directory, source, arrangement, task, other, presentation);
    }
}
