package dev.salvo.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.h2.H2Store;
import dev.salvo.history.ledger.BlockLog;
import dev.salvo.history.store.Jdbc;
import dev.salvo.history.store.Store;
import dev.salvo.testing.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.Set;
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
            try (Store store = H2Store.open(file, true, notice -> {})) {
                BlockLog log = new BlockLog(store, "run", BlockLog.LEDGER);
                assertThat(log.replay(block -> {}))
                        .as("blocks after crash %d", crash - 1)
                        .isEqualTo(blocks);
                store.transaction(connection -> Jdbc.update(connection, "SET RETENTION_TIME 0"));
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

    @Test
    void aLongRunsFileIsCompactedAndWholeAfterEverySync() throws IOException {
        Path file = folder.resolve("store");
        int commits = 600;
        try (Store store = H2Store.open(file, true, notice -> {})) {
            BlockLog log = new BlockLog(store, "run", BlockLog.LEDGER);
            store.transaction(connection -> Jdbc.update(connection, "SET RETENTION_TIME 0"));
            for (int sequence = 0; sequence < commits; sequence++) {
                long number = sequence;
                store.transaction(connection -> {
                    log.put(connection, number, BlockLog.compress(new byte[100]));
                    return number;
                });
                store.sync();
                if (sequence >= commits - 20) {
                    try (Store image = H2Store.openCopy(file, folder, false)) {
                        assertThat(new BlockLog(image, "run", BlockLog.LEDGER).replay(block -> {}))
                                .isEqualTo(sequence + 1);
                    }
                }
            }
            assertThat(Files.size(file)).isLessThan(commits * 300L);
        }
    }

    @Test
    void noThreadOfH2sWritesBehindASync() throws IOException {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        try (Store store = H2Store.open(folder.resolve("store"), true, notice -> {})) {
            store.sync();
            Wait.until(
                    "H2's threads have ended",
                    () -> Thread.getAllStackTraces().keySet().stream()
                            .noneMatch(thread ->
                                    !before.contains(thread) && thread.getName().matches("(H2|MVStore).*")));
        }
    }
}
