package dev.salvo.dialect.pll;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.ledger.ImportedResult;
import dev.salvo.history.store.BoltHeader;
import dev.salvo.system.SalvoException;
import dev.salvo.task.Outcome.Status;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BoltCheckpointTest {
    static byte[] sample(String size) throws IOException {
        try (InputStream in = new GZIPInputStream(
                Files.newInputStream(Path.of("src/test/resources/dev/salvo/dialect/pll/pll-" + size + ".db.gz")))) {
            return in.readAllBytes();
        }
    }

    @Test
    void readsInlineBucketsAndTrees(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("db"), sample("small"));
        assertThat(BoltHeader.isIn(file)).isTrue();
        assertThat(BoltCheckpoint.read(file))
                .containsExactly(
                        new ImportedResult("app", Status.SUCCEEDED, 0),
                        new ImportedResult("lib", Status.FAILED, 3),
                        new ImportedResult("web", Status.TIMED_OUT, -1));
        assertThat(BoltCheckpoint.read(Files.write(file, sample("large"))))
                .hasSize(2001)
                .filteredOn(result -> result.status() == Status.FAILED)
                .hasSize(20);
    }

    @Test
    void eitherHeaderIsEnough(@TempDir Path folder) throws IOException {
        List<ImportedResult> all = BoltCheckpoint.parse(sample("large"), folder);
        List<Integer> sizes = new ArrayList<>();
        for (int start : new int[] {0, 4096}) {
            byte[] bytes = sample("large");
            Arrays.fill(bytes, start, start + 4096, (byte) 0);
            Path file = Files.write(folder.resolve("db"), bytes);
            assertThat(BoltHeader.isIn(file)).isTrue();
            assertThat(BoltCheckpoint.read(file)).isSubsetOf(all);
            sizes.add(BoltCheckpoint.read(file).size());
        }
        assertThat(sizes).containsExactlyInAnyOrder(2000, 2001);
    }

    @Test
    void mutatedFilesAreReadOrCalledDamaged(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (byte[] sample : new byte[][] {sample("small"), sample("large")}) {
            for (int i = 0; i < 60; i++) {
                byte[] bytes = Arrays.copyOf(sample, i % 5 == 0 ? random.nextInt(sample.length) : sample.length);
                for (int n = 0; n < 3; n++) {
                    bytes[(random.nextInt(bytes.length) / 4096 * 4096 + random.nextInt(80)) % bytes.length] =
                            (byte) random.nextInt();
                }
                try {
                    BoltCheckpoint.read(Files.write(folder.resolve("db"), bytes));
                } catch (SalvoException e) {
                    assertThat(e).hasMessageContaining("is damaged");
                    refused++;
                }
            }
        }
        assertThat(refused).isPositive();
    }
}
