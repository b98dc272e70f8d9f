package dev.salvo.process.os;

import java.util.concurrent.Semaphore;

/** Enlarges the pipes that carry much data, so that writer and reader wake each other less often than with 64 KiB. */
final class LargePipes {
    /** Once a user's pipes hold 64 MiB in all, Linux makes every new one tiny, for that user's other programs too. */
    private static final Semaphore AVAILABLE = new Semaphore(16);

    private LargePipes() {}

    /** Enlarges a task's pipe unless too many are large. After true, call {@link #release} when the pipe is closed. */
    static boolean tryAcquire(int descriptor) {
        boolean acquired = AVAILABLE.tryAcquire();
        if (acquired) {
            enlarge(descriptor);
        }
        return acquired;
    }

    static void release() {
        AVAILABLE.release();
    }

    /** It does nothing to a descriptor that is no pipe, or where the system allows no pipe so large. */
    static void enlarge(int descriptor) {
        Libc.Transfer.fcntl(descriptor, Libc.Transfer.F_SETPIPE_SZ, Child.MAX_PIPE_BYTES);
    }
}
