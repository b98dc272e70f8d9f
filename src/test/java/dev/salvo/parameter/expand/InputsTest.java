package dev.salvo.parameter.expand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.InputFixture;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.arrange.Arrange;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.system.Bytes;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputsTest {
    @TempDir
    private Path directory;

    private InputFixture fixture;
    private OutputStream stdin;

    @BeforeEach
    void connectStdin() throws IOException {
        Pipe pipe = Pipe.open();
        stdin = Channels.newOutputStream(pipe.sink());
        fixture = new InputFixture(directory).stdin(Channels.newInputStream(pipe.source()));
    }

    @AfterEach
    void closeStdin() throws IOException {
        stdin.close();
    }

    private void type(String text) throws IOException {
        stdin.write(Bytes.encode(text));
    }

    private static void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    /** A row that some other thread is waiting for by now. */
    private static Future<Row> awaited(Rows rows) {
        FutureTask<Row> row = new FutureTask<>(rows::next);
        Thread reader = new Thread(row);
        reader.start();
        await(() -> reader.getState() == Thread.State.WAITING);
        return row;
    }

    @ParameterizedTest
    @ValueSource(strings = {"a\n", "a\r", "\uFEFFa\r\n"})
    void theFirstLineDoesNotWaitForMore(String line) throws IOException {
        try (Inputs inputs = fixture.read("")) {
            Rows rows = inputs.rows();
            type(line);
            assertThat(rows.next()).isEqualTo(Row.of("a"));
            assertThat(rows.count()).isEmpty();
            assertThat(inputs.isComplete()).isFalse();
            stdin.close();
            assertThat(rows.next()).isNull();
            assertThat(rows.count()).hasValue(1);
            assertThat(inputs.isComplete()).isTrue();
        }
    }

    @Test
    void stdinCanBeAnInnerLoop() throws IOException {
        type("x\ny\n");
        stdin.close();
        assertThat(fixture.expand("::: a b :::: -")).containsExactly("a/x", "a/y", "b/x", "b/y");
    }

    @Test
    void aStreamThatOutlastsItsPartnerIsRefusedThen() throws IOException {
        try (Inputs inputs = fixture.read("::: a ::::+ -")) {
            Rows rows = inputs.rows();
            type("x\ny\n");
            assertThat(rows.next()).isEqualTo(Row.of("a", "x"));
            assertThatThrownBy(rows::next).hasMessageContaining("parameter 2 has more");
        }
    }

    @Test
    void aFaultComesAfterTheRowsBeforeItEvenInABatch() throws IOException {
        type("a\nb\0");
        try (Inputs inputs = fixture.read("")) {
            Rows rows = Arrange.batched(inputs.rows(), 5, row -> 1, 100, notice -> {});
            assertThat(rows.next().texts()).containsExactly("a");
            assertThatThrownBy(rows::next).isInstanceOf(UsageException.class).hasMessageContainingAll("line 2", "-0");
            assertThat(inputs.isComplete()).isFalse();
        }
    }

    @Test
    void cancelFreesAWaitingReaderAndRecordingGoesOn() throws Exception {
        try (Inputs inputs = fixture.read("")) {
            Future<Row> row = awaited(inputs.rows());
            inputs.cancel();
            assertThat(row.get()).isNull();
            type("a\n");
            stdin.close();
            await(inputs::isComplete);
            assertThat(inputs.recordings().get(0).bytes(0, 99)).containsExactly(1, 1, 0, 1, 1, 'a', 0);
            assertThat(inputs.rows().next()).isNull();
        }
    }

    @Test
    void cancelGivesNoHalfBatch() throws Exception {
        try (Inputs inputs = fixture.read("")) {
            type("a\n");
            inputs.rows().next();
            Future<Row> batch = awaited(Arrange.batched(inputs.rows(), 2, row -> 1, 100, notice -> {}));
            inputs.cancel();
            assertThat(batch.get()).isNull();
        }
    }

    @Test
    void stdinIsReadOnlySoFarAhead() {
        fixture.stdin(InputFixture.endless("", "x".repeat((1 << 20) - 1) + "\n"));
        try (Inputs inputs = fixture.read("")) {
            Recording recording = inputs.recordings().get(0);
            await(() -> recording.size() >= Recording.READ_AHEAD_BYTES
                    && Thread.getAllStackTraces().keySet().stream()
                            .anyMatch(t -> t.getName().equals("salvo-stdin") && t.getState() == Thread.State.WAITING));
            long held = recording.size();
            assertThat(held).isLessThan(Recording.READ_AHEAD_BYTES + (1 << 20));
            inputs.rows().next();
            await(() -> recording.size() > held);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"::: 1 2 :::: pipe", "-p n=1,2 --no-header --table pipe"})
    void aPipeIsReadOnce(String commandLine) throws Exception {
        ProcessBuilder shell = new ProcessBuilder().directory(directory.toFile());
        shell.command("mkfifo", "pipe").start().waitFor();
        Process writer = shell.command("sh", "-c", "echo a > pipe").start();
        assertThat(fixture.expand(commandLine)).containsExactly("1/a", "2/a");
        writer.waitFor();
    }

    @Test
    void aLargeInputSpillsToAFileWithoutANameOrSaysWhyNot() throws IOException {
        fixture.file("l", ("x".repeat(9999) + "\n").repeat(300));
        Source source = InputFixture.source(":::: l");
        try (Inputs inputs = Inputs.read(source, fixture.caller(Map.of("TMPDIR", ".")))) {
            assertThat(directory.toFile().list()).containsExactly("l");
            assertThat(InputFixture.drain(inputs.rows())).hasSize(300).containsOnly("x".repeat(9999));
        }
        assertThatThrownBy(() -> Inputs.read(source, fixture.caller(Map.of("TMPDIR", "missing"))))
                .hasMessageContaining("TMPDIR")
                .hasFieldOrPropertyWithValue("exitStatus", ExitStatus.SYSTEM_ERROR);
    }

    private List<byte[]> saved(Source source) {
        try (Inputs inputs = Inputs.read(source, fixture.caller())) {
            return inputs.recordings().stream()
                    .map(recording -> recording.bytes(0, Integer.MAX_VALUE))
                    .toList();
        }
    }

    private static Inputs restored(Source source, List<byte[]> saved, int cutRecording, int length) {
        return Inputs.restore(source, InputFixture.withStdin(new byte[0]).caller(), (index, sink) -> {
            byte[] bytes = saved.get(index);
            sink.accept(index == cutRecording ? Arrays.copyOf(bytes, length) : bytes);
        });
    }

    @Test
    void aCopyCutAnywhereGivesTheFirstRowsAndNoOthers() throws IOException {
        fixture.file("t.csv", "a,b\n1,é\n2,\n").file("l", "x\n" + "y".repeat(130));
        Source source = InputFixture.source("--table t.csv -p f=files:* :::: l :::+ p q");
        List<String> all = fixture.expand(source);
        List<byte[]> saved = saved(source);
        int tableHeader = 6;
        for (int cut = 0; cut < saved.size(); cut++) {
            for (int length = cut == 0 ? tableHeader : 0; length <= saved.get(cut).length; length++) {
                try (Inputs inputs = restored(source, saved, cut, length)) {
                    List<String> rows = InputFixture.drain(inputs.rows());
                    assertThat(inputs.columns()).hasSize(5).startsWith(new Column("a", Column.Origin.TABLE));
                    assertThat(inputs.isComplete()).isEqualTo(length == saved.get(cut).length);
                    assertThat(rows).isEqualTo(inputs.isComplete() ? all : all.subList(0, rows.size()));
                }
            }
        }
        assertThatThrownBy(() -> restored(source, saved, 0, tableHeader - 1)).hasMessageContaining("saved t.csv");
    }

    @Test
    void aCutOffCopyIsBatchedButNotReorderedOrGrouped() throws IOException {
        fixture.file("l", "a\nb\nc\nd\n");
        Source source = InputFixture.source(":::: l");
        List<byte[]> saved = saved(source);
        try (Inputs inputs = restored(source, saved, 0, saved.get(0).length - 2)) {
            assertThat(InputFixture.drain(Arrange.batched(inputs.rows(), 2, row -> 1, 9, notice -> {})))
                    .containsExactly("[a, b]", "[c]");
            assertThat(Arrange.reversed(inputs.rows()).next()).isNull();
            assertThat(Arrange.grouped(inputs.rows(), row -> "", Set.of()).next())
                    .isNull();
        }
    }

    @Test
    void aCopyOfAnotherVersionIsASystemError() {
        assertThatThrownBy(() -> restored(InputFixture.source(""), List.of(new byte[] {99}), 0, 1))
                .hasMessageContaining("another version")
                .hasFieldOrPropertyWithValue("exitStatus", ExitStatus.SYSTEM_ERROR);
    }
}
