package dev.salvo.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.h2.H2Store;
import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.history.store.Jdbc;
import dev.salvo.history.store.Schema;
import dev.salvo.history.store.Store;
import dev.salvo.system.Bytes;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.ResourceUsage;
import dev.salvo.task.TaskKey;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoreTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private Result runWithCheckpoint(String name, String... values) {
        List<String> words = new ArrayList<>(List.of("run", "-j1", "--checkpoint", name, "echo", ":::"));
        words.addAll(List.of(values));
        return sandbox.salvo(words.toArray(new String[0]));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "a;MODE=x", "with space.mv.db", "mem:x", "caf\u00e9\udcff", "~"})
    void aCheckpointIsExactlyTheFileNamedAndPrivate(String name) throws IOException {
        runWithCheckpoint(name, "a").exited(0);
        runWithCheckpoint(name, "a", "b").exited(0).printed("b\n");
        try (Stream<Path> files = Files.list(sandbox.work)) {
            assertThat(files.toList()).isEqualTo(List.of(sandbox.file(name)));
        }
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(sandbox.file(name))))
                .isEqualTo("rw-------");
    }

    @Test
    void anEmptyFileIsANewCheckpointAndDeletingOneStartsOver() throws IOException {
        sandbox.write("c", "");
        runWithCheckpoint("c", "a").printed("a\n");
        Files.delete(sandbox.file("c"));
        runWithCheckpoint("c", "a").printed("a\n");
    }

    @Test
    void aCheckpointCutAtAnyLengthIsRefusedUntouchedOrStillHoldsEverything() throws IOException {
        runWithCheckpoint("c", "a").exited(0);
        runWithCheckpoint("c", "a", "b").exited(0);
        byte[] whole = Files.readAllBytes(sandbox.file("c"));
        int refused = 0;
        for (int length : IntStream.concat(
                        IntStream.of(10, 5000, whole.length - 1),
                        IntStream.iterate(4096, n -> n < whole.length, n -> n + 4096))
                .toArray()) {
            byte[] cut = Arrays.copyOf(whole, length);
            Files.write(sandbox.file("c"), cut);
            Result result = runWithCheckpoint("c", "a", "b").printed("");
            if (result.exit() != 0) {
                result.exited(3).said("is damaged", "left as it is");
                assertThat(sandbox.file("c")).hasBinaryContent(cut);
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(5);
    }

    @Test
    void aRunsTruncatedStoreIsRefusedUntouched() throws IOException {
        sandbox.salvo("run", "test a =", ":::", "a", "b").exited(1);
        Path store = Records.storeFile(sandbox);
        byte[] whole = Files.readAllBytes(store);
        for (int length : new int[] {0, whole.length / 2}) {
            Files.write(store, Arrays.copyOf(whole, length));
            sandbox.salvo("resume").exited(3).said("is damaged");
            assertThat(store).hasBinaryContent(Arrays.copyOf(whole, length));
        }
        Files.write(store, whole);
        sandbox.salvo("resume").exited(1).said("1 succeeded, 1 failed");
    }

    @Test
    void anotherProgramsDatabaseIsForeignAndUntouched() throws Exception {
        try (Connection connection =
                new org.h2.Driver().connect("jdbc:h2:" + sandbox.file("theirs"), new Properties())) {
            Jdbc.update(connection, "CREATE TABLE ORDERS (ID INT)");
        }
        byte[] before = Files.readAllBytes(sandbox.file("theirs.mv.db"));
        runWithCheckpoint("theirs.mv.db", "a").exited(3).printed("").said("not a salvo checkpoint");
        assertThat(sandbox.file("theirs.mv.db")).hasBinaryContent(before);
        runWithCheckpoint(".", "a").exited(3).said("not a salvo checkpoint");
        assertThat(new History(sandbox.caller()).runs()).isEmpty();
    }

    @Test
    void aStoreIsMigratedWithItsContentsAndAnOlderSalvoThenRefusesIt() throws IOException {
        runWithCheckpoint("c", "a").exited(0);
        List<List<String>> steps = new ArrayList<>(Schema.CURRENT.steps());
        steps.add(List.of("/history/add-column.sql"));
        try (Store store = H2Store.open(sandbox.file("c"), false, notice -> {})) {
            new Schema(steps).migrate(store, false);
            new Schema(steps).migrate(store, false);
            List<String> notes = store.transaction(
                    connection -> Jdbc.query(connection, row -> row.getString(1), "SELECT NOTE FROM SALVO_RUN"));
            assertThat(notes).containsExactly("none");
            store.sync();
        }
        byte[] newer = Files.readAllBytes(sandbox.file("c"));
        runWithCheckpoint("c", "a").exited(3).said("newer salvo");
        assertThat(sandbox.file("c")).hasBinaryContent(newer);
    }

    @Test
    void springBatchsSchemaIsStillTheOneThatVersionOneStandsFor() throws IOException {
        try (InputStream script = Schema.class.getResourceAsStream("/org/springframework/batch/core/schema-h2.sql")) {
            CRC32 checksum = new CRC32();
            checksum.update(script.readAllBytes());
            assertThat(checksum.getValue())
                    .as("Spring Batch has changed its tables: existing stores need a migration")
                    .isEqualTo(3793341929L);
        }
    }

    @Property(seed = "7", tries = 200)
    void anyAttemptComesBackFromTheLedger(
            @ForAll List<byte[]> values, @ForAll Outcome.Status status, @ForAll long task) {
        List<String> texts = values.stream().map(Bytes::decode).toList();
        AttemptStarted start =
                new AttemptStarted(0, task, null, 2, 3, Instant.parse("2026-02-27T10:00:00.123456Z"), texts, "c", "");
        AttemptEnded attempt = new AttemptEnded(
                start,
                Duration.ofMillis(5),
                new Outcome(status, 255, 9, "why"),
                new ResourceUsage(1, -1),
                true,
                String.join("", texts).replaceAll("[^a-z]", ""),
                texts.size() % 2 == 0 ? "" : "the end of stdout");
        LedgerEntries entries = new LedgerEntries();
        entries.add(start);
        entries.add(attempt);
        List<Object> heard = new ArrayList<>();
        LedgerEntries.read(entries.take(), new LedgerEntries.Reader() {
            @Override
            public void started(long number, TaskKey key, int turn, int slot, long epochMicros) {
                heard.add(number);
            }

            @Override
            public void ended(long number, Outcome.Status ending, Supplier<AttemptEnded> whole) {
                heard.add(whole.get());
            }
        });
        assertThat(heard).containsExactly(task, attempt);
    }
}
