package dev.salvo.testing;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits on a condition. The limit only keeps a failing test from hanging. */
public final class Wait {
    /** Under JUnit's own, whose failure would not say what was awaited. */
    private static final Duration LIMIT = Duration.ofSeconds(280);

    private Wait() {}

    public static void until(String what, BooleanSupplier condition) {
        until(() -> what, condition);
    }

    public static void until(Supplier<String> what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + LIMIT.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("gave up waiting for " + what.get());
            }
            LockSupport.parkNanos(10_000_000);
        }
    }
}
