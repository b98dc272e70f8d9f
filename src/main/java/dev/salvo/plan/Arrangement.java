package dev.salvo.plan;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.Value;
import dev.salvo.parameter.arrange.Arrange;
import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import dev.salvo.template.Bindings;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.Template;
import dev.salvo.template.shell.Command;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What happens to rows between their source and their tasks, in this order.
 *
 * @param seed fixed when the plan is made, so that a resume shuffles the rows the same way
 * @param batch rows per task, or 0 for no batching
 * @param batchBytes the most that one batch may add to a command. Fixed when the plan is made, since a resume in
 *     another environment must make the same batches
 * @param batchCommand the command that the batches were sized for, if the plan has had another since
 * @param subset the rows that a rerun takes, once they are grouped, ordered and batched; null for all
 */
public record Arrangement(
        @Nullable Template groupBy,
        Order order,
        long seed,
        int batch,
        long batchBytes,
        @Nullable Template stageBy,
        @Nullable Template skipExisting,
        @Nullable CommandTemplate batchCommand,
        @Nullable RowSubset subset) {

    public static final Arrangement AS_GIVEN = new Arrangement(null, Order.GIVEN, 0, 0, 0, null, null, null, null);

    /** Each argument costs a NUL and a pointer beside its text. */
    private static final int BYTES_PER_ARGUMENT = 9;

    public enum Order {
        GIVEN,
        REVERSED,
        SHUFFLED
    }

    /** The seed matters only to {@link Order#SHUFFLED}. */
    public Arrangement withOrder(Order order, long seed) {
        return new Arrangement(groupBy, order, seed, batch, batchBytes, stageBy, skipExisting, batchCommand, subset);
    }

    public Arrangement withStageBy(@Nullable Template stageBy) {
        return new Arrangement(groupBy, order, seed, batch, batchBytes, stageBy, skipExisting, batchCommand, subset);
    }

    public Arrangement withGroupBy(@Nullable Template groupBy) {
        return new Arrangement(groupBy, order, seed, batch, batchBytes, stageBy, skipExisting, batchCommand, subset);
    }

    public Arrangement withBatches(int batch, long batchBytes) {
        return new Arrangement(groupBy, order, seed, batch, batchBytes, stageBy, skipExisting, batchCommand, subset);
    }

    public Arrangement withSkipExisting(@Nullable Template skipExisting) {
        return new Arrangement(groupBy, order, seed, batch, batchBytes, stageBy, skipExisting, batchCommand, subset);
    }

    /** For a plan whose command replaces {@code old}. Other batches would give a task's number to other rows. */
    public Arrangement keepingBatchesOf(CommandTemplate old) {
        return batch == 0 || batchCommand != null
                ? this
                : new Arrangement(groupBy, order, seed, batch, batchBytes, stageBy, skipExisting, old, subset);
    }

    public Arrangement withSubset(RowSubset subset) {
        return new Arrangement(groupBy, order, seed, batch, batchBytes, stageBy, skipExisting, batchCommand, subset);
    }

    /** Gives a task's number for the position of its row in {@link #apply}, from 1. A checkpoint has its own numbers. */
    public LongUnaryOperator taskNumbers() {
        return subset == null ? LongUnaryOperator.identity() : subset.index()::task;
    }

    /** Whether no task can be made until the input has ended. */
    public boolean needsWholeInput() {
        return groupBy != null || order != Order.GIVEN;
    }

    public Rows apply(Rows source, CommandTemplate command, Consumer<String> notices) {
        Rows rows = source;
        if (groupBy != null) {
            Function<Bindings, String> key = groupBy.compile();
            rows = Arrange.grouped(rows, row -> key.apply(new Bindings(row, 0, "")), groupBy.wholeColumns());
        }
        rows = switch (order) {
            case GIVEN -> rows;
            case REVERSED -> Arrange.reversed(rows);
            case SHUFFLED -> Arrange.shuffled(rows, seed);
        };
        CommandTemplate measured = batchCommand == null ? command : batchCommand;
        if (batch > 0) {
            rows = Arrange.batched(rows, batch, growth(measured.compile()), batchBytes, notices);
        }
        return subset == null ? rows : subset.of(rows);
    }

    /** How much longer a command gets for one more row: its length with the row twice, less that with it once. */
    private static ToLongFunction<Row> growth(Function<Bindings, Command> command) {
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

    private static Row repeated(Row row, int times) {
        List<Value> values = new ArrayList<>();
        for (Value value : row.values()) {
            List<String> items = new ArrayList<>();
            for (int i = 0; i < times; i++) {
                items.addAll(value.items());
            }
            values.add(new Value.Many(items));
        }
        return new Row(values);
    }

    private static long size(Function<Bindings, Command> command, Row row) {
        long size = 0;
        for (String word : command.apply(new Bindings(row, 1, "1")).argv()) {
            size += Bytes.encode(word).length + BYTES_PER_ARGUMENT;
        }
        return size;
    }
}
