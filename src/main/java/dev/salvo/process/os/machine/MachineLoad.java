package dev.salvo.process.os.machine;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;

/**
 * How many threads of the whole machine are running, or waiting for a CPU or a disk. Linux tells the present number.
 * Other systems tell only the load average, which is that number averaged over a minute.
 */
public final class MachineLoad {
    private final Path statistics;
    private final boolean isAverage;

    MachineLoad(Path root) {
        this.statistics = root.resolve("proc/stat");
        this.isAverage = presentLoad().isEmpty();
    }

    public static MachineLoad ofThisMachine() {
        return new MachineLoad(Path.of("/"));
    }

    /** Empty if the system does not tell. */
    public OptionalDouble read() {
        if (!isAverage) {
            return presentLoad();
        }
        double average = ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
        return average < 0 ? OptionalDouble.empty() : OptionalDouble.of(average);
    }

    /** How long a new task may take to show in {@link #read}. */
    public Duration lag() {
        return Duration.ofSeconds(isAverage ? 60 : 1);
    }

    private OptionalDouble presentLoad() {
        List<String> lines = KernelFiles.lines(statistics);
        // The thread that reads the file is running too, so 0 means that the system does not count.
        long running = KernelFiles.field(lines, "procs_running ").orElse(0);
        long blocked = KernelFiles.field(lines, "procs_blocked ").orElse(0);
        return running == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) (running - 1 + blocked));
    }
}
