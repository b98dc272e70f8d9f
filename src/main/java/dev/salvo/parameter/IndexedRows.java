package dev.salvo.parameter;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Rows that can be fetched in any order, at a cost that does not grow with their number. */
public interface IndexedRows {
    /** {@link Rows} that can be indexed without being listed. */
    interface Provider {
        /** Waits for the end of stdin. Null if that was cancelled or cut off. */
        @Nullable
        IndexedRows indexed();
    }

    /** A product's size need not fit a {@code long}. */
    BigInteger size();

    /** The index counts from 0. */
    Row get(BigInteger index);
}
