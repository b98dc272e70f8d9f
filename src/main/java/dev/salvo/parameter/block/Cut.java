package dev.salvo.parameter.block;

import java.util.Objects;

/**
 * How to cut an input into blocks. It is stored.
 *
 * @param blockSize in bytes, without the header. {@code sizing} says which boundary near it ends a block.
 * @param recordsPerBlock if not 0, each block but the last has exactly this many records, whatever its size
 * @param headerLines how many lines at the start belong to no block. They end as the lines of the record kind do: at a
 *     NUL for null records, and outside quotes for CSV.
 */
public record Cut(RecordKind records, long blockSize, long recordsPerBlock, int headerLines, Sizing sizing) {
    public static final long DEFAULT_BLOCK_SIZE = 8L << 20;

    /** Which boundary ends a block. */
    public enum Sizing {
        /** The last one within the size, or else the first one after it. */
        WITHIN_SIZE,
        /** The last one in a buffer of that size, which grows for good if it has none: GNU parallel's {@code --pipe}. */
        FULL_BUFFER,
        /** The first one after the size: GNU parallel's {@code --pipepart}. */
        PAST_SIZE
    }

    public Cut(RecordKind records, long blockSize, long recordsPerBlock, int headerLines) {
        this(records, blockSize, recordsPerBlock, headerLines, Sizing.WITHIN_SIZE);
    }

    public Cut {
        // A stored cut may lack its sizing.
        sizing = Objects.requireNonNullElse(sizing, Sizing.WITHIN_SIZE);
        if (blockSize < 1 || recordsPerBlock < 0 || headerLines < 0) {
            throw new IllegalArgumentException("a block size must be positive, and a count must not be negative");
        }
    }
}
