package dev.salvo.parameter;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A lazy sequence of rows, read by one thread at a time. */
public interface Rows {
    /** The next row, or null at the end. It may wait for stdin, and throws a {@code UsageException} at a fault there. */
    @Nullable
    Row next();

    /** How many rows there are in all, if that is known by now. Any thread may ask; it never blocks. */
    OptionalLong count();
}
