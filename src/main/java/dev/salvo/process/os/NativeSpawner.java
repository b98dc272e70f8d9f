package dev.salvo.process.os;

import dev.salvo.system.Bytes;
import dev.salvo.system.Console;
import dev.salvo.system.FileNames;
import dev.salvo.task.Signal;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/** Starts processes with posix_spawn: exact bytes, a process group each, true signals and resource usage. */
final class NativeSpawner implements Spawner {
    /** Larger than any libc's posix_spawnattr_t, posix_spawn_file_actions_t, sigset_t or termios. */
    private static final int OPAQUE_BYTES = 512;

    private static final int PIPES_AT = OPAQUE_BYTES;
    private static final int PID_AT = PIPES_AT + 16;
    private static final int POINTERS_AT = PID_AT + 8;

    /** SIGKILL, SIGSTOP and glibc's own 32 and 33. Before glibc 2.24, a child that is to reset one exits with 127. */
    private static final long UNRESETTABLE_SIGNALS = 1L << 8 | 1L << 18 | 1L << 31 | 1L << 32;

    private static final boolean HIDES_EXEC_ERRORS = hidesExecErrors();

    private final NativeBlock inheritedStrings;
    private final Map<String, Integer> inheritedIndex = new HashMap<>();
    private final long[] inheritedPointers;
    private final NativeBlock inOwnGroup = attributes(Libc.POSIX_SPAWN_SETPGROUP);
    private final NativeBlock inOurGroup = attributes(0);
    private final String ownDirectory = FileNames.text(ThisProcess.directory());

    // Per slot thread, so that starting a task allocates no native memory.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<NativeBlock> scratch = ThreadLocal.withInitial(() -> new NativeBlock(8192));

    NativeSpawner(Map<String, String> environment) {
        List<byte[]> entries = entries(environment);
        inheritedStrings = new NativeBlock(size(entries) + 1);
        inheritedPointers = new long[entries.size()];
        for (String name : environment.keySet()) {
            int index = inheritedIndex.size();
            inheritedIndex.put(name, index);
            inheritedPointers[index] = inheritedStrings.putString(entries.get(index));
        }
    }

    /** Tries to execute a directory. The version of libc would not tell, as an emulator hides these errors too. */
    private static boolean hidesExecErrors() {
        NativeBlock block = new NativeBlock(64);
        long path = block.address + 32;
        block.bytes.put(32, (byte) '/').putLong(8, path);
        try {
            int error = Libc.posix_spawn(block.address, path, 0, 0, block.address + 8, block.address + 16);
            if (error == 0) {
                Libc.wait4(block.bytes.getInt(0), 0, 0, 0);
            }
            return error != Libc.EACCES;
        } finally {
            Reference.reachabilityFence(block);
        }
    }

    private static NativeBlock attributes(int groupFlag) {
        NativeBlock block = new NativeBlock(2 * OPAQUE_BYTES);
        // Sets every bit directly: sigfillset omits two signals of glibc's own, which would stay ignored in tasks.
        block.bytes.putLong(OPAQUE_BYTES, HIDES_EXEC_ERRORS ? ~UNRESETTABLE_SIGNALS : -1L);
        Libc.posix_spawnattr_init(block.address);
        Libc.posix_spawnattr_setsigdefault(block.address, block.address + OPAQUE_BYTES);
        // Without USEVFORK, glibc before 2.24 copies the JVM, and returns before the child has its process group.
        int flags = Libc.POSIX_SPAWN_SETSIGDEF | Libc.POSIX_SPAWN_SETSIGMASK | Libc.POSIX_SPAWN_USEVFORK;
        Libc.posix_spawnattr_setflags(block.address, (short) (groupFlag | flags));
        return block;
    }

    @Override
    public Child spawn(Request request) throws IOException {
        boolean needsShell = HIDES_EXEC_ERRORS && !ExecCheck.isBinaryOrHasInterpreter(request);
        if (!Libc.HAS_CHDIR && !request.directory().equals(ownDirectory)) {
            List<String> changeDirectory = List.of("/bin/sh", "-c", "cd -- \"$0\" && exec \"$@\"", request.directory());
            return start(request.through(changeDirectory), true);
        }
        // The shell tries exec, and reads the file as a script if that fails.
        return start(needsShell ? request.through(List.of("/bin/sh", "-c", "exec \"$@\"", "sh")) : request, true);
    }

    private Child start(Request request, boolean mayBeScript) throws IOException {
        List<byte[]> words = new ArrayList<>();
        for (String word : request.argv()) {
            words.add(Bytes.encode(word));
        }
        List<byte[]> additions = entries(request.environment());
        List<byte[]> paths = List.of(
                Bytes.encode(request.program()), Bytes.encode(request.stdin().file), Bytes.encode(request.directory()));
        int stringsAt = POINTERS_AT + 8 * (words.size() + additions.size() + inheritedPointers.length + 2);
        if (HIDES_EXEC_ERRORS) {
            long inherited = inheritedStrings.bytes.position();
            ExecCheck.requireFit(words, additions, stringsAt - POINTERS_AT + inherited + size(words) + size(additions));
        }
        NativeBlock block = scratch(stringsAt + size(words) + size(additions) + size(paths));
        block.bytes.position(stringsAt);

        int at = POINTERS_AT;
        for (byte[] word : words) {
            block.bytes.putLong(at, block.putString(word));
            at += 8;
        }
        block.bytes.putLong(at, 0);
        int environmentAt = at + 8;
        putEnvironment(block, environmentAt, request.environment().keySet(), additions);

        int[] pipes = openPipes(block, request);
        long actions = block.address;
        Libc.posix_spawn_file_actions_init(actions);
        if (request.stdin() == Input.PIPE) {
            Libc.posix_spawn_file_actions_adddup2(actions, pipes[4], Console.STDIN);
        } else if (request.stdin() != Input.INHERITED) {
            int flags = request.stdin() == Input.TERMINAL ? Libc.O_RDWR : Libc.O_RDONLY;
            Libc.posix_spawn_file_actions_addopen(actions, Console.STDIN, block.putString(paths.get(1)), flags, 0);
        }
        if (!request.direct()) {
            Libc.posix_spawn_file_actions_adddup2(actions, pipes[1], Console.STDOUT);
            Libc.posix_spawn_file_actions_adddup2(actions, pipes[3], Console.STDERR);
        }
        closeOtherDescriptors(actions);
        if (Libc.HAS_CHDIR && !request.directory().equals(ownDirectory)) {
            Libc.Chdir.posix_spawn_file_actions_addchdir_np(actions, block.putString(paths.get(2)));
        }
        int error = Libc.posix_spawn(
                block.address + PID_AT,
                block.putString(paths.get(0)),
                actions,
                (request.ownGroup() ? inOwnGroup : inOurGroup).address,
                block.address + POINTERS_AT,
                block.address + environmentAt);
        Libc.posix_spawn_file_actions_destroy(actions);
        close(pipes[1], pipes[3], pipes[4]);
        if (error == 0) {
            return new NativeChild(block.bytes.getInt(PID_AT), pipes[5], pipes[0], pipes[2]);
        }
        close(pipes[0], pipes[2], pipes[5]);
        if (error == Libc.ENOEXEC && mayBeScript) {
            // A script without #!, which execvp and so xargs hand to sh.
            return start(request.through(List.of("/bin/sh")), false);
        }
        throw new IOException(Libc.strerror(error));
    }

    private void putEnvironment(NativeBlock block, int at, Set<String> names, List<byte[]> additions) {
        block.bytes
                .slice(at, 8 * inheritedPointers.length)
                .order(ByteOrder.nativeOrder())
                .asLongBuffer()
                .put(inheritedPointers);
        int count = inheritedPointers.length;
        Iterator<byte[]> addition = additions.iterator();
        for (String name : names) {
            Integer replaced = inheritedIndex.get(name);
            block.bytes.putLong(at + 8 * (replaced == null ? count++ : replaced), block.putString(addition.next()));
        }
        block.bytes.putLong(at + 8 * count, 0);
    }

    /** Returns the reading and writing ends for stdout, then stderr, then stdin; -1 where there is no pipe. */
    private static int[] openPipes(NativeBlock block, Request request) throws IOException {
        int[] ends = {-1, -1, -1, -1, -1, -1};
        int count = request.stdin() == Input.PIPE ? 6 : 4;
        for (int i = request.direct() ? 4 : 0; i < count; i += 2) {
            if (Libc.pipe2(block.address + PIPES_AT, Libc.O_CLOEXEC) != 0) {
                int error = Libc.errno();
                close(ends);
                throw new IOException(Libc.strerror(error));
            }
            ends[i] = block.bytes.getInt(PIPES_AT);
            ends[i + 1] = block.bytes.getInt(PIPES_AT + 4);
        }
        return ends;
    }

    /** The JVM opens its files without O_CLOEXEC, so the child must close them explicitly. */
    private static void closeOtherDescriptors(long actions) {
        if (Libc.HAS_CLOSE_FROM) {
            Libc.CloseFrom.posix_spawn_file_actions_addclosefrom_np(actions, Console.STDERR + 1);
            return;
        }
        for (int descriptor : ThisProcess.openDescriptors()) {
            if (descriptor > Console.STDERR) {
                Libc.posix_spawn_file_actions_addclose(actions, descriptor);
            }
        }
    }

    private static void close(int... descriptors) {
        for (int descriptor : descriptors) {
            if (descriptor >= 0) {
                Libc.close(descriptor);
            }
        }
    }

    private NativeBlock scratch(int size) {
        if (scratch.get().bytes.capacity() < size) {
            scratch.set(new NativeBlock(2 * size));
        }
        return scratch.get();
    }

    private static List<byte[]> entries(Map<String, String> environment) {
        List<byte[]> entries = new ArrayList<>(environment.size());
        for (Map.Entry<String, String> variable : environment.entrySet()) {
            entries.add(Bytes.encode(variable.getKey() + "=" + variable.getValue()));
        }
        return entries;
    }

    private static int size(List<byte[]> strings) {
        int size = 0;
        for (byte[] string : strings) {
            size += string.length + 1;
        }
        return size;
    }

    @Override
    public boolean signal(long id, Signal signal) {
        return Libc.kill((int) id, signal.number()) == 0;
    }

    @Override
    public boolean exists(long id) {
        return Libc.kill((int) id, 0) == 0 || Libc.errno() == Libc.EPERM;
    }

    @Override
    public void suspendSelf() {
        Libc.raise(Signal.STOP.number());
    }

    @Override
    public long openFileLimit(long wanted) {
        NativeBlock limits = scratch.get();
        Libc.getrlimit(Libc.RLIMIT_NOFILE, limits.address);
        long soft = limits.bytes.getLong(0);
        long raised = Math.min(wanted, limits.bytes.getLong(8));
        limits.bytes.putLong(0, raised);
        // No further than needed: tasks inherit the limit, and old programs break above 1,024.
        return raised > soft && Libc.setrlimit(Libc.RLIMIT_NOFILE, limits.address) == 0 ? raised : soft;
    }

    @Override
    public boolean isStdoutClosed() {
        NativeBlock watched = scratch.get();
        watched.bytes.putInt(0, Console.STDOUT).putInt(4, 0);
        return Libc.poll(watched.address, 1, 0) == 1 && (watched.bytes.getShort(6) & Libc.POLLERR) != 0;
    }

    @Override
    public Runnable saveTerminal() {
        NativeBlock settings = new NativeBlock(OPAQUE_BYTES);
        boolean saved = onTerminal(terminal -> Libc.tcgetattr(terminal, settings.address));
        return () -> {
            try {
                if (saved && ThisProcess.isInForeground()) {
                    onTerminal(terminal -> Libc.tcsetattr(terminal, 0, settings.address));
                }
            } finally {
                Reference.reachabilityFence(settings);
            }
        };
    }

    /** Returns whether the call succeeded. */
    private static boolean onTerminal(IntUnaryOperator call) {
        int terminal = Libc.open(ThisProcess.TERMINAL, Libc.O_RDWR | Libc.O_CLOEXEC);
        int result = call.applyAsInt(terminal);
        close(terminal);
        return result == 0;
    }
}
