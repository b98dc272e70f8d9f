package dev.salvo.parameter.recording;

import java.util.function.Consumer;

/** The bytes of a run's {@link Recording}s, as far as they were saved. */
public interface SavedInputs {
    /** Gives {@code sink} the saved bytes of one of the run's recordings, in order, in pieces of any size. */
    void replay(int recordingIndex, Consumer<byte[]> sink);
}
