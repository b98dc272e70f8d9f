package dev.salvo.parameter.arrange;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * Merges, reorders and selects rows. Nothing is read before the first {@code next()}, and rows that must wait do so on disk.
 *
 * <p>Pass these methods the rows of {@code Inputs} or of one another, unwrapped, so that they can tell a cancelled or
 * cut-off input from a finished one. Groups and orders depend on every row, so a cut-off input yields none.
 */
public final class Arrange {
    private Arrange() {}

    /**
     * Merges rows with the same key. Each column becomes a list, except one of {@code keyColumns} that all agree on.
     */
    public static Rows grouped(Rows rows, Function<Row, String> key, Set<Integer> keyColumns) {
        return new GroupedRows(rows, key, keyColumns);
    }

    /**
     * Merges {@code size} rows into one, or fewer to stay within {@code byteBudget}, but at least one. The first batch
     * that the budget cuts short is reported to {@code notices}.
     */
    public static Rows batched(
            Rows rows, int size, ToLongFunction<Row> bytesOfRow, long byteBudget, Consumer<String> notices) {
        return new BatchedRows(rows, size, bytesOfRow, byteBudget, notices);
    }

    /**
     * Merges up to {@code maxRows} rows into one, as many as the limit allows.
     *
     * @param systemBytes the most that the system takes for a command, with a pointer for each value
     */
    public static Rows sized(Rows rows, int maxRows, CommandLimit limit, long systemBytes, CommandSize size) {
        return new SizedBatches(rows, maxRows, limit, systemBytes, size);
    }

    public static Rows reversed(Rows rows) {
        return new ReorderedRows(rows, "--reverse", count -> place -> count - 1 - place);
    }

    /** The order depends on the seed and the number of rows alone. Resuming relies on that, so it can never change. */
    public static Rows shuffled(Rows rows, long seed) {
        return new ReorderedRows(rows, "--shuffle", count -> {
            int[] order = permutation(count, seed);
            return place -> order[place];
        });
    }

    /** The first {@code limit} rows. No further one is read. */
    public static Rows limited(Rows rows, int limit) {
        return new LimitedRows(rows, limit);
    }

    /**
     * Draws {@code size} distinct rows, or all of them if they are fewer. The
     * same seed and rows give the same draws, so a smaller sample is part of a larger one.
     *
     * @param isShuffled whether the rows come in the order of their draws, and not in their own
     */
    public static Rows sampled(Rows rows, int size, long seed, boolean isShuffled) {
        return new SampledRows(rows, size, seed, isShuffled);
    }

    /** Fisher-Yates, inside out: written here because the JDK's shuffle may change. */
    private static int[] permutation(int count, long seed) {
        ArrangeLimits.requireMemory((long) Integer.BYTES * count, "--shuffle");
        int[] order = new int[count];
        SplitMix random = new SplitMix(seed);
        for (int i = 0; i < count; i++) {
            int other = random.below(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }
}
