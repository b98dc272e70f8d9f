package dev.salvo.parameter;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A lazy sequence of rows, read by one thread at a time. */
public interface Rows {
    /**
     * The next row, or null at the end. It may wait for stdin, and throws a {@code UsageException} at a fault there.
     */
    @Nullable
    Row next();

    /**
     * Passes over up to {@code n} rows, with the same effect as that many calls of {@link #next}. Rows that come
     * straight from complete inputs are not made at all, so the cost does not grow with {@code n}. A wrapper should
     * delegate.
     *
     * @return how many rows were passed, which is less than {@code n} only if the rows have ended
     */
    default long skip(long n) {
        long passed = 0;
        while (passed < n && next() != null) {
            passed++;
        }
        return passed;
    }

    /** How many rows there are in all, if that is known yet. Any thread may ask; it never blocks. */
    OptionalLong count();

    /** How many rows, from the first, can be made without more input. It may say too few. Any thread may ask. */
    default long countSoFar() {
        return count().orElse(0);
    }
}
