package dev.salvo.plan;

/** A way of telling of a run's tasks other than salvo's own. The names of these records are a stored format. */
public sealed interface Narration {
    /**
     * Heads every line with the task's tag, the timestamp and a marker, and draws a rule between stages.
     *
     * @param tagWidth in characters, to which tags are padded; 0 leaves them out of the heads
     * @param markers whether a head tells stdout from stderr
     * @param traces whether each task begins with its words and ends with its result
     * @param summary whether the run ends with a rule, the counts and the tag of every failed task
     */
    record Transcript(int tagWidth, boolean markers, boolean traces, boolean summary) implements Narration {}

    /** Adds nothing to the tasks' lines. Every run ends by naming all failed tasks and counting each kind of outcome. */
    record Totals() implements Narration {}
}
