package dev.salvo.plan.evaluation;

import dev.salvo.parameter.RowEvaluator;

/**
 * Stands in for a run while a batch's command is measured. An expression may have side effects, so it is not evaluated
 * then, and is taken to leave its value as it is.
 */
public enum SizeEstimates implements RowEvaluator {
    INSTANCE;

    @Override
    public Result evaluate(String expression, String value, long task, String slot) {
        return new Result(value, false);
    }

    @Override
    public boolean skips(long task) {
        return false;
    }

    @Override
    public long taskCount() {
        return 1;
    }

    @Override
    public int slotCount() {
        return 1;
    }
}
