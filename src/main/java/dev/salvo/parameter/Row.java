package dev.salvo.parameter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One value of each parameter, in the order of the {@link Column}s.
 *
 * @param evaluator null unless the row is about to become a task whose templates need one
 */
public record Row(List<Value> values, @Nullable RowEvaluator evaluator) {
    public Row {
        values = List.copyOf(values);
    }

    public Row(List<Value> values) {
        this(values, null);
    }

    public Row with(RowEvaluator other) {
        return new Row(values, other);
    }

    /** Whether an expression asks that the row get no task. To be called in row order, as expressions keep state. */
    public boolean isSkipped(long task) {
        return evaluator != null && evaluator.skips(task);
    }

    public static Row of(String... texts) {
        return ofTexts(Arrays.asList(texts));
    }

    public static Row ofTexts(List<String> texts) {
        Value[] values = new Value[texts.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = new Value.One(texts.get(i));
        }
        return new Row(List.of(values));
    }

    /**
     * A row of {@code width} columns whose {@link #texts} are these, however many. The columns that are left over get
     * an empty list, and the last column gets the texts that are left over.
     */
    public static Row fitted(List<String> texts, int width) {
        Value[] values = new Value[width];
        for (int i = 0; i < width; i++) {
            int start = Math.min(i, texts.size());
            int end = i == width - 1 ? texts.size() : Math.min(i + 1, texts.size());
            values[i] = end - start == 1 ? new Value.One(texts.get(start)) : new Value.Many(texts.subList(start, end));
        }
        return new Row(List.of(values));
    }

    /** Every text in the row, parameter by parameter. */
    public List<String> texts() {
        List<String> texts = new ArrayList<>(values.size());
        for (Value value : values) {
            texts.addAll(value.items());
        }
        return texts;
    }
}
