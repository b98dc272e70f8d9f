package dev.salvo.process.os;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Has processes start with another nice value than salvo's, which their children inherit. */
public final class Niceness {
    /** It becomes the task's program, so there is no further process. */
    private static final String PROGRAM = Files.isExecutable(Path.of("/bin/nice")) ? "/bin/nice" : "/usr/bin/nice";

    private final int increment;

    /** Linux keeps a nice value for each thread, and a process starts with that of the thread that spawns it. */
    private final boolean setsThread;

    /** Absolute, since a thread may have inherited the value from another that has set it already. */
    private final int threadValue;

    public Niceness(int increment, Spawner spawner) {
        this.increment = increment;
        this.setsThread = spawner instanceof NativeSpawner && Libc.Priority.IS_AVAILABLE;
        int mainThread = (int) ProcessHandle.current().pid();
        this.threadValue = setsThread ? Libc.Priority.getpriority(Libc.PRIO_PROCESS, mainThread) + increment : 0;
    }

    /** This process's own nice value; 0 where nice(1) does not print it. */
    public static int current() {
        return PortableSpawner.shell("nice")
                .filter(text -> text.matches("-?\\d{1,2}"))
                .map(Integer::parseInt)
                .orElse(0);
    }

    /** Whether this user may add this to the nice value. Without the right, nice(1) only complains, and exits 0. */
    public static boolean isAllowed(int increment) {
        return increment >= 0
                || PortableSpawner.shell("nice -n " + increment + " true 2>&1").equals(Optional.of(""));
    }

    /** The request to spawn instead, on the calling thread. That thread may keep the tasks' priority for good. */
    public Spawner.Request applyTo(Spawner.Request request) throws IOException {
        if (!setsThread) {
            return request.through(List.of(PROGRAM, "-n", Integer.toString(increment), "--"));
        } else if (Libc.Priority.setpriority(Libc.PRIO_PROCESS, 0, threadValue) != 0) {
            throw new IOException("--nice " + increment + ": " + Libc.strerror(Libc.errno()));
        }
        return request;
    }
}
