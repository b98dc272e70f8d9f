package dev.salvo.parameter.arrange;

import dev.salvo.parameter.CancellableRows;
import dev.salvo.parameter.IndexedRows;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.RowsContext;
import dev.salvo.system.UsageException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A random sample of rows. Only the rows that are drawn are made, and memory holds their indexes. */
final class SampledRows extends CancellableRows {
    private static final String OPTION = "--sample";
    private static final int MAX_SIZE = 1_000_000;
    private static final int MAX_MISSES = 1_000_000;

    /** Roughly what an index and its place in a set take. */
    private static final int INDEX_BYTES = 128;

    private final Rows source;
    private final @Nullable Predicate<Row> filter;
    private final int size;
    private final SplitMix random;
    private final boolean isShuffled;
    private final Set<BigInteger> drawn = new LinkedHashSet<>();
    private @Nullable IndexedRows all;
    private Iterator<BigInteger> sample = Collections.emptyIterator();
    private volatile OptionalLong count = OptionalLong.empty();

    SampledRows(Rows source, @Nullable Predicate<Row> filter, int size, long seed, boolean isShuffled) {
        super(RowsContext.of(source));
        this.source = source;
        this.filter = filter;
        this.size = size;
        this.random = new SplitMix(seed);
        this.isShuffled = isShuffled;
    }

    @Override
    protected @Nullable Row produce() {
        if (all == null) {
            all = source instanceof IndexedRows.Provider product
                    ? product.indexed()
                    : RowStore.drain(source, context(), OPTION, row -> {});
            if (all == null) {
                return null;
            }
            draw(all);
        }
        return sample.hasNext() ? all.get(sample.next()) : null;
    }

    private void draw(IndexedRows rows) {
        BigInteger total = rows.size();
        if (total.compareTo(BigInteger.valueOf(ArrangeLimits.MAX_ROWS)) <= 0) {
            drawEachOnce(rows, total.intValueExact());
        } else {
            drawWithRepeats(rows, total);
        }
        sample = isShuffled ? drawn.iterator() : drawn.stream().sorted().iterator();
        count = OptionalLong.of(drawn.size());
    }

    /** Fisher-Yates, for as many steps as it takes. It notices when the rows run out. */
    private void drawEachOnce(IndexedRows rows, int total) {
        ArrangeLimits.requireMemory((long) Integer.BYTES * total, OPTION);
        int[] undrawn = new int[total];
        Arrays.setAll(undrawn, index -> index);
        for (int left = total; left > 0 && wantsMore(); left--) {
            int chosen = random.below(left);
            offer(rows, BigInteger.valueOf(undrawn[chosen]));
            undrawn[chosen] = undrawn[left - 1];
        }
    }

    /** For too many rows to keep track of. They outnumber the sample, so only a filter can make many draws miss. */
    private void drawWithRepeats(IndexedRows rows, BigInteger total) {
        int misses = 0;
        while (wantsMore()) {
            misses = offer(rows, random.below(total)) ? 0 : misses + 1;
            if (misses == MAX_MISSES) {
                throw new UsageException("--sample found " + drawn.size() + " of its " + size + " rows, and then 10^6"
                        + " draws gave no other that --where accepts. Narrow the parameters to 10^7 rows or fewer,"
                        + " which are all tried.");
            }
        }
    }

    private boolean wantsMore() {
        return drawn.size() < size && !context().endedEarly();
    }

    /** Returns whether the row joins the sample. */
    private boolean offer(IndexedRows rows, BigInteger index) {
        if ((filter != null && !filter.test(rows.get(index))) || !drawn.add(index)) {
            return false;
        } else if (drawn.size() > MAX_SIZE) {
            throw new UsageException("--sample draws at most 10^6 rows. Ask for fewer, or use --shuffle with --limit.");
        } else if (drawn.size() % 1024 == 0) {
            ArrangeLimits.requireMemory((long) INDEX_BYTES * drawn.size(), OPTION);
        }
        return true;
    }

    @Override
    public OptionalLong count() {
        return count;
    }
}
