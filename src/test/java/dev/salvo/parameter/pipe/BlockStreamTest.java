package dev.salvo.parameter.pipe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.parameter.block.Cut;
import dev.salvo.parameter.block.RecordKind;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BlockStreamTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void readsNoFurtherWhileItsMemoryIsFullHoweverManySlotsThereAre() throws InterruptedException {
        sandbox.write("f", "123456789\n".repeat(20));
        Recording recording = new Recording(sandbox.root);
        BlockStream stream = new BlockStream(recording, null, 30);
        stream.holdBlocksFor(() -> 1000);
        Thread reader = stream.newReader("f", new Cut(new RecordKind.Lines(1), 10, 0, 0), sandbox.caller());
        reader.start();
        assertThat(recordsOnceWaiting(reader, recording, 3)).isEqualTo(3);
        stream.free(0);
        assertThat(recordsOnceWaiting(reader, recording, 4)).isEqualTo(4);
        stream.close();
        reader.join();
        recording.close();
    }

    private static long recordsOnceWaiting(Thread reader, Recording recording, int least) {
        while (reader.isAlive() && (recording.records() < least || reader.getState() != Thread.State.TIMED_WAITING)) {
            Thread.onSpinWait();
        }
        return recording.records();
    }
}
