package dev.salvo.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A copy of an open store is what kill -9 would leave at that moment. */
class CrashImageTest {
    @TempDir
    Path folder;

    @Test
    void everySyncedCommitIsFoundThoughItWentIntoReusedSpace() throws IOException {
        Random random = new Random(1);
        Path file = folder.resolve("0");
        long blocks = 0;
        for (int crash = 1; crash <= 25; crash++) {
            Path image = folder.resolve(Integer.toString(crash));
            try (Store store = H2Store.open(file, true)) {
                BlockLog log = new BlockLog(store, "run", BlockLog.LEDGER);
                assertThat(log.replay(block -> {}))
                        .as("blocks after crash %d", crash - 1)
                        .isEqualTo(blocks);
                store.transaction(connection -> Transactions.update(connection, "SET RETENTION_TIME 0"));
                for (int commits = 1 + random.nextInt(8); commits > 0; commits--) {
                    byte[] entries = new byte[1 + random.nextInt(9000)];
                    random.nextBytes(entries);
                    long sequence = blocks++;
                    store.transaction(connection -> {
                        log.put(connection, sequence, BlockLog.compress(entries));
                        return sequence;
                    });
                    store.sync();
                }
                Files.copy(file, image);
            }
            file = image;
        }
    }
}
