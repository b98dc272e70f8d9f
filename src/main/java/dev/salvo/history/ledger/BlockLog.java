package dev.salvo.history.ledger;

import dev.salvo.history.store.Jdbc;
import dev.salvo.history.store.Store;
import dev.salvo.system.SalvoException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/**
 * An append-only log of one run, as rows of zlib-compressed blocks. A row per group of entries rather than per entry
 * keeps the database off the path of each task, and zlib's checksum detects a damaged block.
 */
public final class BlockLog {
    // The numbers of a run's logs, which are stored. From 0 up, a log is a saved input. See docs/storage.md.
    public static final int LEDGER = -1;
    public static final int OUTPUT = -2;
    public static final int RUNNING_OUTPUT = -3;
    public static final int ADJUST_REQUESTS = -4;
    public static final int ADJUST_ANSWERS = -5;
    public static final int PARAMETER_NAMES = -6;
    public static final int ACTIVITY = -10;

    private static final int BLOCKS_PER_QUERY = 32;

    private final Store store;
    private final String runId;
    private final int log;

    public BlockLog(Store store, String runId, int log) {
        this.store = store;
        this.runId = runId;
        this.log = log;
    }

    /** Stores a block. Sequence numbers count from 0, without gaps. */
    public void put(Connection connection, long sequence, byte[] compressed) throws SQLException {
        new BlockRows(store, runId, log).insert(connection, sequence, compressed);
    }

    /** Deletes all logs of a run but its ledger and the names of its parameters. */
    public static void keepOnlyResults(Store store, String runId) {
        String sql = "DELETE FROM SALVO_BLOCK WHERE RUN_ID = ? AND LOG NOT IN (?, ?)";
        store.transaction(connection -> Jdbc.update(connection, sql, runId, LEDGER, PARAMETER_NAMES));
    }

    /** Gives every block to {@code sink}, and returns their number. */
    public long replay(Consumer<byte[]> sink) {
        return replayFrom(0, sink);
    }

    /** Like {@link #replay}, but the blocks before {@code first} are only counted, to check that none is missing. */
    public long replayFrom(long first, Consumer<byte[]> sink) {
        if (first > 0 && countBefore(first) != first) {
            throw store.damaged("results that it once held are missing");
        }
        @SuppressWarnings("ArrayRecordComponent") // Never compared.
        record Block(long sequence, byte[] body) {}
        long count = first;
        while (true) {
            long from = count;
            List<Block> blocks = store.transaction(connection -> Jdbc.query(
                    connection,
                    row -> new Block(row.getLong(1), row.getBytes(2)),
                    "SELECT SEQ, BODY FROM SALVO_BLOCK WHERE RUN_ID = ? AND LOG = ? AND SEQ >= ? AND SEQ < ? ORDER BY SEQ",
                    runId,
                    log,
                    from,
                    from + BLOCKS_PER_QUERY));
            for (Block block : blocks) {
                if (block.sequence != count++) {
                    throw blockMissing();
                }
                sink.accept(expand(block.body));
            }
            if (blocks.size() < BLOCKS_PER_QUERY) {
                return count;
            }
        }
    }

    /** One block, expanded. */
    public byte[] get(long sequence) {
        return expand(new BlockRows(store, runId, log).find(sequence).orElseThrow(this::blockMissing));
    }

    private SalvoException blockMissing() {
        return store.damaged("a block of run " + runId + " is missing");
    }

    public long countBefore(long sequence) {
        String sql = "SELECT COUNT(*) FROM SALVO_BLOCK WHERE RUN_ID = ? AND LOG = ? AND SEQ < ?";
        return store.transaction(connection -> Jdbc.query(connection, row -> row.getLong(1), sql, runId, log, sequence))
                .get(0);
    }

    /** A block is its length when expanded, then the zlib stream. */
    public static byte[] compress(byte[] bytes) {
        ByteArrayOutputStream block = new ByteArrayOutputStream(bytes.length / 4 + 64);
        block.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setInput(bytes);
        deflater.finish();
        byte[] buffer = new byte[8192];
        while (!deflater.finished()) {
            block.write(buffer, 0, deflater.deflate(buffer));
        }
        deflater.end();
        return block.toByteArray();
    }

    public byte[] expand(byte[] block) {
        try {
            return inflate(block);
        } catch (DataFormatException e) {
            throw store.damaged("a block of run " + runId + " fails its checksum");
        }
    }

    /** The reverse of {@link #compress}. */
    public static byte[] inflate(byte[] block) throws DataFormatException {
        Inflater inflater = new Inflater();
        try {
            int length =
                    block.length < Integer.BYTES ? -1 : ByteBuffer.wrap(block).getInt();
            // zlib shrinks nothing by more than about a thousand to one.
            if (length < 0 || length > 1100L * block.length) {
                throw new DataFormatException();
            }
            byte[] bytes = new byte[length];
            inflater.setInput(block, Integer.BYTES, block.length - Integer.BYTES);
            if (inflater.inflate(bytes) != length || !inflater.finished()) {
                throw new DataFormatException();
            }
            return bytes;
        } finally {
            inflater.end();
        }
    }
}
