package dev.salvo.plan;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Value;
import dev.salvo.plan.evaluation.SizeEstimates;
import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import dev.salvo.template.Bindings;
import dev.salvo.template.shell.Command;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** Measures what a row adds to the command of its batch, which must stay within the system's limit on arguments. */
final class CommandGrowth {
    /** Each argument costs a NUL and a pointer beside its text. */
    private static final int BYTES_PER_ARGUMENT = 9;

    private CommandGrowth() {}

    /** How much longer a command gets for one more row: its length with the row twice, less that with it once. */
    static ToLongFunction<Row> of(Function<Bindings, Command> command) {
        return row -> {
            long valueBytes = 0;
            for (String text : row.texts()) {
                valueBytes += Bytes.encode(text).length + BYTES_PER_ARGUMENT;
            }
            try {
                return Math.max(valueBytes, size(command, repeated(row, 2)) - size(command, repeated(row, 1)));
            } catch (UsageException e) {
                // The row is refused when its task starts.
                return valueBytes;
            }
        };
    }

    static Row repeated(Row row, int times) {
        List<Value> values = new ArrayList<>();
        for (Value value : row.values()) {
            List<String> items = new ArrayList<>();
            for (int i = 0; i < times; i++) {
                items.addAll(value.items());
            }
            values.add(new Value.Many(items));
        }
        return new Row(values, SizeEstimates.INSTANCE);
    }

    private static long size(Function<Bindings, Command> command, Row row) {
        long size = 0;
        for (String word : command.apply(new Bindings(row, 1, "1")).argv()) {
            size += Bytes.encode(word).length + BYTES_PER_ARGUMENT;
        }
        return size;
    }
}
