package dev.salvo.template;

import dev.salvo.parameter.RowEvaluator;
import dev.salvo.template.filter.FilterContext;

/** Connects one placeholder's filters to the evaluator of a row, for one rendering. */
final class RowFilterContext implements FilterContext {
    private final RowEvaluator evaluator;
    private final Bindings bindings;
    private boolean gaveCode;

    RowFilterContext(RowEvaluator evaluator, Bindings bindings) {
        this.evaluator = evaluator;
        this.bindings = bindings;
    }

    @Override
    public String evaluate(String expression, String value) {
        RowEvaluator.Result result = evaluator.evaluate(expression, value, bindings.task(), bindings.slot());
        gaveCode |= result.isCode();
        return result.text();
    }

    /** Whether an expression has asked that its text go in unquoted. */
    boolean gaveCode() {
        return gaveCode;
    }

    @Override
    public long taskCount() {
        return evaluator.taskCount();
    }

    @Override
    public int slotCount() {
        return evaluator.slotCount();
    }
}
