package dev.salvo.history.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.history.store.LockedFile.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LockedFileTest {
    @TempDir
    Path folder;

    private Path file;
    private Path record;

    @BeforeEach
    void makeFile() throws IOException {
        file = Files.createFile(folder.resolve("file"));
        record = folder.resolve(".file.salvo-owner");
    }

    private void beatOnAnotherNode(Duration skew) {
        String line = "1 5eed " + (System.currentTimeMillis() + skew.toMillis()) + " MACHINE b00t pid:[1] 7 9 login2\n";
        try {
            Files.writeString(record, line, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-50, 0, 50})
    void aHeartbeatIsHeededWhateverTheOwnersClockSays(int skewMinutes) throws IOException, InterruptedException {
        Runnable beat = () -> beatOnAnotherNode(Duration.ofMinutes(skewMinutes));
        beat.run();
        ScheduledExecutorService node = Executors.newSingleThreadScheduledExecutor();
        try {
            var unused = node.scheduleAtFixedRate(beat, 100, 100, TimeUnit.MILLISECONDS);
            assertThat(LockedFile.stateOf(file)).isEqualTo(State.HELD);
            assertThat(LockedFile.open(file)).isEmpty();
            assertThat(LockedFile.open(Files.createSymbolicLink(folder.resolve("link"), file)))
                    .isEmpty();
        } finally {
            node.shutdown();
            assertThat(node.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
        }
    }

    @Test
    void aSilentOwnerOnAnotherNodeIsTakenOver() throws IOException {
        beatOnAnotherNode(Duration.ofDays(-1));
        assertThat(LockedFile.stateOf(file)).isEqualTo(State.SILENT);
        List<String> notices = new ArrayList<>();
        try (LockedFile locked = LockedFile.open(file, notices::add).orElseThrow()) {
            assertThat(locked.isStillHeld()).isTrue();
            assertThat(record).content().doesNotContain("login2");
        }
        assertThat(notices).singleElement().asString().contains("login2");
        assertThat(record).doesNotExist();
    }

    @Test
    void aNewerRecordIsLeftAlone() throws IOException {
        Files.writeString(record, "2 anything\n");
        assertThat(LockedFile.isLocked(file)).isTrue();
        assertThatThrownBy(() -> LockedFile.open(file)).hasMessageContaining("newer salvo");
        assertThat(record).hasContent("2 anything");
    }

    @Test
    void aRecordIsReadBackAndOneCutAnywhereNamesNoOwner() throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < 100; i++) {
            OwnerRecord written = new OwnerRecord(
                    Long.toHexString(random.nextLong()), random.nextLong(), OwnerRecord.Reach.ALL, Owner.THIS_PROCESS);
            String line = written.line();
            assertThat(OwnerRecord.read(Files.writeString(record, line))).contains(written);
            Files.writeString(record, line.substring(0, random.nextInt(line.length())));
            assertThat(OwnerRecord.read(record).orElseThrow().token()).isEmpty();
        }
    }
}
