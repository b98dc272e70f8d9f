package dev.salvo.history.ledger;

import dev.salvo.history.store.Schema;
import dev.salvo.history.store.Store;
import dev.salvo.system.Bytes;
import dev.salvo.task.Outcome;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A result that a checkpoint took over from the original pll. That program records no commands, so the result belongs
 * to a directory and to no task or run. See docs/storage.md.
 */
public record ImportedResult(String directory, Outcome.Status status, int exit) {
    /** In the order of the original's numbers, which are also the stored ones. */
    public static final List<Outcome.Status> STATUSES =
            List.of(Outcome.Status.SUCCEEDED, Outcome.Status.FAILED, Outcome.Status.TIMED_OUT);

    private static final byte VERSION = 1;

    public boolean isSuccess() {
        return status == Outcome.Status.SUCCEEDED;
    }

    /** For a new store. */
    public static void save(Store store, List<ImportedResult> results) {
        ByteArrayOutputStream block = new ByteArrayOutputStream();
        block.write(VERSION);
        for (ImportedResult result : results) {
            byte[] directory = Bytes.encode(result.directory);
            block.writeBytes(ByteBuffer.allocate(1 + 2 * Integer.BYTES + directory.length)
                    .put((byte) STATUSES.indexOf(result.status))
                    .putInt(result.exit)
                    .putInt(directory.length)
                    .put(directory)
                    .array());
        }
        byte[] compressed = BlockLog.compress(block.toByteArray());
        store.transaction(connection -> {
            log(store).put(connection, 0, compressed);
            return results.size();
        });
    }

    /** None, unless the store is a converted checkpoint. */
    public static List<ImportedResult> load(Store store) {
        List<ImportedResult> results = new ArrayList<>();
        log(store).replay(block -> {
            ByteBuffer in = ByteBuffer.wrap(block);
            if (in.get() != VERSION) {
                throw Schema.tooNew(store.name());
            }
            while (in.hasRemaining()) {
                Outcome.Status status = STATUSES.get(in.get());
                int exit = in.getInt();
                byte[] directory = new byte[in.getInt()];
                in.get(directory);
                results.add(new ImportedResult(Bytes.decode(directory), status, exit));
            }
        });
        return results;
    }

    private static BlockLog log(Store store) {
        return new BlockLog(store, "imported", 0);
    }
}
