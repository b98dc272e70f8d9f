package dev.salvo.process.os;

import dev.salvo.system.Console;
import dev.salvo.system.SalvoException;
import dev.salvo.task.Outcome;
import dev.salvo.task.ResourceUsage;
import dev.salvo.task.Signal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** Reads a child's two pipes and waits for its exit, all in one poll(2) loop. */
final class NativeChild implements Child {
    /** poll does not report that a process has stopped, so wait4 checks for that this often. */
    private static final int STOP_CHECK_MILLIS = 300;

    /** A task that has printed this much is likely to print more, and gets a large pipe for it. */
    private static final int BULK_BYTES = 4 << 20;

    private static final int STATUS_AT = 24;
    private static final int USAGE_AT = 32;
    private static final int PEAK_KIB_AT = USAGE_AT + 32;
    private static final int PROCESS = 2;

    private static final ThreadLocal<Buffers> BUFFERS = ThreadLocal.withInitial(Buffers::new);
    private static volatile long ownPeakKib;

    private final int pid;

    /** stdout, stderr and the process itself; -1 once closed, which poll ignores. */
    private final int[] watched;

    private final Buffers buffers = BUFFERS.get();
    private final NativeBlock control = buffers.control;

    private final int stdin;
    private long stdoutBytes;
    private boolean hasLargePipe;

    NativeChild(int pid, int stdin, int stdout, int stderr) {
        this.stdin = stdin;
        this.pid = pid;
        this.watched = new int[] {stdout, stderr, (int) Libc.syscall(Libc.SYS_PIDFD_OPEN, pid, 0)};
    }

    @Override
    public long pid() {
        return pid;
    }

    @Override
    public OutputStream stdin() {
        return new NativePipe(stdin);
    }

    @Override
    public BlockPipe stdinForBlock() {
        return new NativeBlockPipe(stdin);
    }

    @Override
    public Exit await(Receiver receiver) {
        // Before Linux 5.3 there is no descriptor for a process, and its exit must be looked for as well.
        boolean exitRaisesEvent = watched[PROCESS] >= 0;
        boolean exited = false;
        while (!exited) {
            if (!exitRaisesEvent && !hasOpenPipe()) {
                exited = reap(0, receiver);
            } else {
                boolean anyEvent = poll(STOP_CHECK_MILLIS);
                boolean mayHaveExited = !anyEvent || !exitRaisesEvent || isReady(PROCESS);
                readReadyPipes(receiver);
                exited = mayHaveExited && reap(Libc.WNOHANG, receiver);
            }
        }
        close(PROCESS);
        int status = control.bytes.getInt(STATUS_AT);
        ResourceUsage usage = usage();
        drain(receiver);
        boolean stillHeld = hasOpenPipe();
        if (stillHeld && receiver.takesLateOutput()) {
            relayLateOutput();
        }
        close(0);
        close(1);
        if (hasLargePipe) {
            LargePipes.release();
        }
        int signal = status & 0x7F;
        return new Exit(signal == 0 ? (status >> 8) & 0xFF : Outcome.NO_EXIT, signal, usage, stillHeld);
    }

    /** Leaves each open pipe to a {@code cat}, which outlives salvo as the background child that holds the pipe may. */
    private void relayLateOutput() {
        for (int pipe = 0; pipe < PROCESS; pipe++) {
            try {
                if (watched[pipe] >= 0) {
                    new ProcessBuilder("/bin/sh", "-c", "exec /bin/cat >&" + (Console.STDOUT + pipe))
                            .inheritIO()
                            .redirectInput(
                                    Path.of("/proc/self/fd/" + watched[pipe]).toFile())
                            .start();
                }
            } catch (IOException e) {
                // The child then finds the pipe closed, as it does under salvo run.
            }
        }
    }

    private boolean reap(int options, Receiver receiver) {
        int reaped = Libc.wait4(pid, control.address + STATUS_AT, options | Libc.WUNTRACED, control.address + USAGE_AT);
        if (reaped < 0 && Libc.errno() != Libc.EINTR) {
            throw SalvoException.systemError("cannot wait for a task: " + Libc.strerror(Libc.errno()));
        }
        int status = control.bytes.getInt(STATUS_AT);
        if (reaped == pid && (status & 0xFF) == 0x7F) {
            int stopSignal = (status >> 8) & 0xFF;
            if (stopSignal == Signal.TTIN.number() || stopSignal == Signal.TTOU.number()) {
                receiver.stoppedForTerminal();
            }
            return false;
        }
        return reaped == pid;
    }

    /** Reads for {@link #LINGER}, then at most a pipe's capacity, so that a background child holds up no task. */
    private void drain(Receiver receiver) {
        long deadline = System.nanoTime() + LINGER.toNanos();
        long lateBytes = 0;
        while (hasOpenPipe() && lateBytes < 2L * MAX_PIPE_BYTES) {
            long millisLeft = Math.max(0, (deadline - System.nanoTime()) / 1_000_000);
            if (poll((int) millisLeft)) {
                int count = readReadyPipes(receiver);
                lateBytes += millisLeft == 0 ? count : 0;
            } else if (millisLeft == 0) {
                return;
            }
        }
    }

    private boolean poll(int timeoutMillis) {
        for (int i = 0; i < watched.length; i++) {
            control.bytes
                    .putInt(8 * i, watched[i])
                    .putShort(8 * i + 4, Libc.POLLIN)
                    .putShort(8 * i + 6, (short) 0);
        }
        return Libc.poll(control.address, watched.length, timeoutMillis) > 0;
    }

    private short events(int index) {
        return control.bytes.getShort(8 * index + 6);
    }

    private boolean isReady(int index) {
        return events(index) != 0;
    }

    private int readReadyPipes(Receiver receiver) {
        int total = 0;
        for (int pipe = 0; pipe < PROCESS; pipe++) {
            if ((events(pipe) & Libc.POLLIN) != 0) {
                int count = buffers.read(watched[pipe]);
                if (count > 0) {
                    receiver.output(Console.STDOUT + pipe, buffers.copy, count);
                    total += count;
                    if (pipe == 0) {
                        countStdout(count);
                    }
                }
            } else if (isReady(pipe)) {
                close(pipe);
            }
        }
        return total;
    }

    private void countStdout(int count) {
        stdoutBytes += count;
        if (stdoutBytes >= BULK_BYTES && !hasLargePipe) {
            hasLargePipe = LargePipes.tryAcquire(watched[0]);
        }
    }

    private boolean hasOpenPipe() {
        return watched[0] >= 0 || watched[1] >= 0;
    }

    private void close(int index) {
        if (watched[index] >= 0) {
            Libc.close(watched[index]);
            watched[index] = -1;
        }
    }

    private ResourceUsage usage() {
        ByteBuffer usage = control.bytes;
        long cpuMicros = (usage.getLong(USAGE_AT) + usage.getLong(USAGE_AT + 16)) * 1_000_000
                + usage.getLong(USAGE_AT + 8)
                + usage.getLong(USAGE_AT + 24);
        long peakKib = usage.getLong(PEAK_KIB_AT);
        // Linux starts a child's peak at its parent's, so a figure up to salvo's own says nothing about the task.
        if (peakKib > ownPeakKib) {
            Libc.getrusage(0, control.address + USAGE_AT);
            ownPeakKib = usage.getLong(PEAK_KIB_AT) + 1024;
        }
        return new ResourceUsage(cpuMicros, peakKib > ownPeakKib ? peakKib * 1024 : ResourceUsage.UNKNOWN);
    }

    /** A slot thread's memory. It grows only for tasks that print much, as there may be thousands of slots. */
    private static final class Buffers {
        private static final int LARGEST_READ = 64 * 1024;

        final NativeBlock control = new NativeBlock(256);
        NativeBlock incoming = new NativeBlock(4096);
        byte[] copy = new byte[4096];

        int read(int descriptor) {
            int count = (int) Libc.read(descriptor, incoming.address, copy.length);
            boolean outgrown = count == copy.length && count < LARGEST_READ;
            if (outgrown) {
                copy = new byte[LARGEST_READ];
            }
            incoming.bytes.get(0, copy, 0, Math.max(0, count));
            if (outgrown) {
                incoming = new NativeBlock(LARGEST_READ);
            }
            return count;
        }
    }
}
