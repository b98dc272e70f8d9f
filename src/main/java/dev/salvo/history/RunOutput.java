package dev.salvo.history;

import dev.salvo.history.kept.KeptOutput;

/** One view of a run: its record, and the kept output of the attempts in that record. */
public record RunOutput(Snapshot snapshot, KeptOutput attempts) implements AutoCloseable {
    @Override
    public void close() {
        attempts.close();
        snapshot.close();
    }
}
