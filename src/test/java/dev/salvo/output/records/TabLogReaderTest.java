package dev.salvo.output.records;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.plan.RowSubset;
import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;

class TabLogReaderTest {
    private static final String HEADER = String.join("\t", LogRow.COLUMNS) + "\n";
    private static final int LAST_TASK = 12;

    private final Sandbox sandbox = new Sandbox();
    private final Path file = sandbox.file("log");
    private final TabLogReader reader = new TabLogReader(file, warning -> {});

    @AfterProperty
    void deleteSandbox() {
        sandbox.close();
    }

    @Provide
    Arbitrary<List<LogRow>> rows() {
        return Combinators.combine(
                        Arbitraries.longs().between(1, LAST_TASK),
                        Arbitraries.longs().between(0, 100_000_000_000L),
                        Arbitraries.of(0, 0, 1, -1, 255),
                        Arbitraries.of(0, 0, 0, 15),
                        Arbitraries.strings()
                                .withChars("a0 \t\n\r'\\é\u2028\udcff")
                                .ofMaxLength(12))
                .as((task, time, exit, signal, command) -> new LogRow(task, time, time, 0, 7, exit, signal, command))
                .list()
                .ofMaxSize(15);
    }

    @Property(seed = "19", tries = 200)
    void readsWhatWasWritten(@ForAll("rows") List<LogRow> rows, @ForAll boolean hasHeader) throws IOException {
        Files.write(file, Bytes.encode((hasHeader ? HEADER : "") + lines(rows)));

        assertThat(reader.failedCommands()).isEqualTo(failures(rows));
        RowSubset.Index logged = reader.numbers(false).index();
        RowSubset.Index succeeded = reader.numbers(true).index();
        for (long task = 1; task <= LAST_TASK + 1; task++) {
            boolean isLogged = rows.stream().map(LogRow::task).toList().contains(task);
            assertThat(logged.hasRow(task)).isEqualTo(isLogged);
            assertThat(succeeded.hasRow(task))
                    .isEqualTo(isLogged && !failures(rows).containsKey(task));
        }
    }

    @Property(seed = "19", tries = 200)
    void aTornFailureIsNeitherReadNorKept(
            @ForAll("rows") List<LogRow> rows, @ForAll @IntRange(min = 1, max = 50) int cut) throws IOException {
        String whole = HEADER + lines(rows);
        byte[] withLast =
                Bytes.encode(whole + new LogRow(99, 1_700_000_000_000L, 5, 0, 0, 1, 0, "rm -r /tmp/x").line());
        Files.write(file, Arrays.copyOf(withLast, withLast.length - cut));

        assertThat(reader.failedCommands()).isEqualTo(failures(rows));
        RecordFile.endLastLine(file);
        assertThat(file).hasBinaryContent(Bytes.encode(whole));
    }

    @Property(seed = "19", tries = 200)
    void otherBytesHoldNoTasks(@ForAll byte[] bytes) throws IOException {
        Files.write(file, bytes);
        try {
            assertThat(reader.numbers(false).isEmpty()).isTrue();
            assertThat(bytes).as("only an empty file passes for a log").isEmpty();
        } catch (UsageException refusal) {
            assertThat(refusal).hasMessageContaining("is not a tab-separated job log");
        }
    }

    private static String lines(List<LogRow> rows) {
        return String.join("", rows.stream().map(LogRow::line).toList());
    }

    private static Map<Long, String> failures(List<LogRow> rows) {
        Map<Long, String> failures = new TreeMap<>();
        rows.forEach(row -> failures.put(row.task(), row.command()));
        rows.stream().filter(row -> row.exit() == 0 && row.signal() == 0).forEach(row -> failures.remove(row.task()));
        return failures;
    }
}
