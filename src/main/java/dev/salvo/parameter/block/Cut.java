package dev.salvo.parameter.block;

/**
 * How to cut an input into blocks. It is stored.
 *
 * @param blockSize a block ends at the last record boundary within this many bytes, or else at the first one after
 *     them. The header does not count.
 * @param recordsPerBlock if not 0, each block but the last has exactly this many records, whatever its size
 * @param headerLines how many lines at the start belong to no block. They end as the lines of the record kind do: at a
 *     NUL for null records, and outside quotes for CSV.
 */
public record Cut(RecordKind records, long blockSize, long recordsPerBlock, int headerLines) {
    public static final long DEFAULT_BLOCK_SIZE = 8L << 20;

    public Cut {
        if (blockSize < 1 || recordsPerBlock < 0 || headerLines < 0) {
            throw new IllegalArgumentException("a block size must be positive, and a count must not be negative");
        }
    }
}
