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
import org.jspecify.annotations.Nullable;

/** A random sample of rows. Only the rows that are drawn are made, and memory holds their indexes. */
final class SampledRows extends CancellableRows {
    private static final String OPTION = "--sample";
    private static final int MAX_SIZE = 1_000_000;

    /** Roughly what an index and its place in a set take. */
    private static final int INDEX_BYTES = 128;

    private final Rows source;
    private final int size;
    private final SplitMix random;
    private final boolean isShuffled;
    private final Set<BigInteger> drawn = new LinkedHashSet<>();
    private @Nullable IndexedRows all;
    private Iterator<BigInteger> sample = Collections.emptyIterator();
    private volatile OptionalLong count = OptionalLong.empty();

    SampledRows(Rows source, int size, long seed, boolean isShuffled) {
        super(RowsContext.of(source));
        this.source = source;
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
            draw(all.size());
        }
        return sample.hasNext() ? all.get(sample.next()) : null;
    }

    private void draw(BigInteger total) {
        if (total.compareTo(BigInteger.valueOf(ArrangeLimits.MAX_ROWS)) <= 0) {
            drawEachOnce(total.intValueExact());
        } else {
            drawWithRepeats(total);
        }
        sample = isShuffled ? drawn.iterator() : drawn.stream().sorted().iterator();
        count = OptionalLong.of(drawn.size());
    }

    /** Fisher-Yates, for as many steps as it takes. It notices when the rows run out. */
    private void drawEachOnce(int total) {
        ArrangeLimits.requireMemory((long) Integer.BYTES * total, OPTION);
        int[] undrawn = new int[total];
        Arrays.setAll(undrawn, index -> index);
        for (int left = total; left > 0 && wantsMore(); left--) {
            int chosen = random.below(left);
            add(BigInteger.valueOf(undrawn[chosen]));
            undrawn[chosen] = undrawn[left - 1];
        }
    }

    /** For too many rows to keep track of. They outnumber the sample, so few draws are repeats. */
    private void drawWithRepeats(BigInteger total) {
        while (wantsMore()) {
            add(random.below(total));
        }
    }

    private boolean wantsMore() {
        return drawn.size() < size && !context().endedEarly();
    }

    private void add(BigInteger index) {
        drawn.add(index);
        if (drawn.size() > MAX_SIZE) {
            throw new UsageException("--sample draws at most 10^6 rows. Ask for fewer, or use --shuffle with --limit.");
        } else if (drawn.size() % 1024 == 0) {
            ArrangeLimits.requireMemory((long) INDEX_BYTES * drawn.size(), OPTION);
        }
    }

    @Override
    public OptionalLong count() {
        return count;
    }
}
