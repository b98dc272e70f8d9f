package dev.salvo.system;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Asks a command that runs on a thread of this JVM to end. It backs {@link Console#whenAskedToStop}. */
public final class StopRequest {
    private static final long HANDLER_TIMEOUT_SECONDS = 2;

    private final CompletableFuture<@Nullable Void> requested = new CompletableFuture<>();
    private volatile boolean hasHandler;

    /** Runs the handlers. If the command still has none a little later, {@code ifUnhandled} runs instead. */
    public void request(Runnable ifUnhandled) {
        requested.complete(null);
        CompletableFuture.delayedExecutor(HANDLER_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .execute(() -> {
                    if (!hasHandler) {
                        ifUnhandled.run();
                    }
                });
    }

    public boolean isRequested() {
        return requested.isDone();
    }

    /** If the request has come already, {@code stop} runs at once. */
    public void addHandler(Runnable stop) {
        hasHandler = true;
        CompletableFuture<?> unused = requested.thenRun(stop);
    }

    public boolean hasHandler() {
        return hasHandler;
    }
}
