package dev.salvo.dialect.pll;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.dialect.pll.BoltCheckpoint.Result;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BoltCheckpointTest {
    private static byte[] sample(String size) throws IOException {
        try (InputStream in = new GZIPInputStream(
                Files.newInputStream(Path.of("src/test/resources/dev/salvo/dialect/pll/pll-" + size + ".db.gz")))) {
            return in.readAllBytes();
        }
    }

    @Test
    void readsInlineBucketsAndTrees(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("db"), sample("small"));
        assertThat(BoltCheckpoint.recognizes(file)).isTrue();
        assertThat(BoltCheckpoint.read(file))
                .containsExactly(
                        new Result("app", "success", "0"),
                        new Result("lib", "failure", "3"),
                        new Result("web", "timeout", "-1"));
        assertThat(BoltCheckpoint.read(Files.write(file, sample("large"))))
                .hasSize(2001)
                .filteredOn(result -> result.status().equals("failure"))
                .hasSize(20);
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
