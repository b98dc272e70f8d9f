package dev.salvo.parameter.arrange;

/**
 * The exact size to which batches fill their commands. Stored as part of a run's plan.
 *
 * @param bytes the size of the largest command. A row that exceeds it alone is a fault in the input
 * @param isStrict whether a batch must be whole. One that has a number of rows and does not fit is then a fault, and
 *     the rows that a fault leaves in an unfinished batch get no task
 * @param runsWithoutRows whether an input without rows makes one task, with an empty list
 * @param keepsRowOrder whether a batch lists its values row by row, as {@code Row.fitted} does, and not a list for
 *     each column
 * @param spreadOver into how many batches, at most, the last one is divided, so that it keeps every slot busy; 0 to
 *     leave it whole
 */
public record CommandLimit(
        long bytes, Measure measure, boolean isStrict, boolean runsWithoutRows, boolean keepsRowOrder, int spreadOver) {
    /** The number of rows of a batch that only its size limits. */
    public static final int ANY_ROWS = Integer.MAX_VALUE;

    public CommandLimit(long bytes, Measure measure, boolean isStrict, boolean runsWithoutRows) {
        this(bytes, measure, isStrict, runsWithoutRows, false, 0);
    }

    /** What counts towards the size of a command. */
    public enum Measure {
        /** The program and each argument, with a NUL after each. */
        ARGUMENTS,
        /** The script that the shell gets. */
        SCRIPT
    }
}
