package dev.salvo.parameter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One value of each parameter, in the order of the {@link Column}s. */
public record Row(List<Value> values) {
    public Row {
        values = List.copyOf(values);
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

    /** Every text in the row, parameter by parameter. */
    public List<String> texts() {
        List<String> texts = new ArrayList<>(values.size());
        for (Value value : values) {
            texts.addAll(value.items());
        }
        return texts;
    }
}
