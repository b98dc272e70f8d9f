package dev.salvo.process.os.machine;

import java.nio.file.Path;
import java.util.List;

/** How many pages the machine has swapped in and out since it started. Both are 0 where the system does not tell. */
public record MachineSwap(long pagesIn, long pagesOut) {
    private static final Path STATISTICS = Path.of("/proc/vmstat");

    public static boolean isKnown() {
        return !KernelFiles.lines(STATISTICS).isEmpty();
    }

    public static MachineSwap read() {
        List<String> lines = KernelFiles.lines(STATISTICS);
        return new MachineSwap(
                KernelFiles.field(lines, "pswpin ").orElse(0),
                KernelFiles.field(lines, "pswpout ").orElse(0));
    }
}
