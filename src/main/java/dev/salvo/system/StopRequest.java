package dev.salvo.system;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Asks a command that runs on a thread of this JVM to end. It is what {@link Console#whenAskedToStop} needs. */
public final class StopRequest {
    private static final long STUCK_SECONDS = 2;

    private final CompletableFuture<@Nullable Void> made = new CompletableFuture<>();
    private volatile boolean isHeeded;

    /** {@code ifUnheeded} runs a little later, unless the command has said by then how it stops. */
    public void make(Runnable ifUnheeded) {
        made.complete(null);
        CompletableFuture.delayedExecutor(STUCK_SECONDS, TimeUnit.SECONDS).execute(() -> {
            if (!isHeeded) {
                ifUnheeded.run();
            }
        });
    }

    public boolean isMade() {
        return made.isDone();
    }

    /** If the request was made already, {@code stop} runs at once. */
    public void heed(Runnable stop) {
        isHeeded = true;
        CompletableFuture<?> unused = made.thenRun(stop);
    }

    public boolean isHeeded() {
        return isHeeded;
    }
}
