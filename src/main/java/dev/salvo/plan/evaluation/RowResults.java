package dev.salvo.plan.evaluation;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.RowEvaluator;
import dev.salvo.process.program.PerlProcess;
import dev.salvo.template.Bindings;
import dev.salvo.template.filter.Filter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps what one row's expressions gave. An expression may have side effects, so the command, the tag and every retry
 * share one evaluation of it.
 */
final class RowResults implements RowEvaluator {
    /** @param slot empty unless the expression asks for it */
    private record Question(String expression, String value, String slot) {}

    private final Evaluation run;
    private final Row row;
    private final List<String> values;
    private final Map<Question, Result> results = new HashMap<>();
    private boolean isSkipped;

    /** @param values what an expression finds in {@code @arg} */
    RowResults(Evaluation run, Row row, List<String> values) {
        this.run = run;
        this.row = row;
        this.values = values;
    }

    @Override
    public synchronized Result evaluate(String expression, String value, long task, String slot) {
        Filter filter = Filter.of(Filter.Kind.PERL, expression);
        Question question = new Question(expression, value, filter.calls("slot") ? slot : "");
        Result result = results.get(question);
        if (result == null) {
            String total = filter.needsTaskCount() ? Long.toString(taskCount()) : "";
            PerlProcess.Answer answer =
                    run.perl().evaluate(expression, value, new PerlProcess.Job(task, question.slot(), total, values));
            isSkipped |= answer.skips();
            result = new Result(answer.text(), answer.isUnquoted());
            results.put(question, result);
        }
        return result;
    }

    @Override
    public synchronized boolean skips(long task) {
        Bindings bindings = new Bindings(row.with(this), task, "");
        for (int i = 0; i < run.expressionsWithoutSlot().size() && !isSkipped; i++) {
            String unused = run.expressionsWithoutSlot().get(i).apply(bindings);
        }
        return isSkipped;
    }

    @Override
    public long taskCount() {
        return run.taskCount();
    }

    @Override
    public int slotCount() {
        return run.slotCount();
    }
}
