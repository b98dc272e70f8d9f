package dev.salvo.parameter;

/** Gives a row's templates what only a live run can: the results of Perl expressions, and the run's size. */
public interface RowEvaluator {
    /** What an expression gave, and whether it asked that this go into a script unquoted. */
    record Result(String text, boolean isCode) {}

    /**
     * What the expression makes of one of the row's values. Asking again does not evaluate it again.
     *
     * @param slot empty until the task has one
     */
    Result evaluate(String expression, String value, long task, String slot);

    /** Evaluates every expression that needs no slot, and tells whether one of them asks that the row get no task. */
    boolean skips(long task);

    /** How many tasks the run has. It waits for the end of stdin. */
    long taskCount();

    int slotCount();
}
