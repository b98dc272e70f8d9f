package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.process.Fitting;
import dev.salvo.process.Supervision;
import dev.salvo.process.os.Niceness;
import dev.salvo.process.os.machine.MachineMemory;
import dev.salvo.process.os.machine.MachineSwap;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.Sizes;
import dev.salvo.system.UsageException;
import org.jspecify.annotations.Nullable;

/** The flags that say how much of the machine the jobs may take. */
final class MachineFlags {
    private static final String NUMBER = "(\\d{1,9}(\\.\\d{0,9})?|\\.\\d{1,9})";

    private final int cpus = Runtime.getRuntime().availableProcessors();
    private final LoginFlags loginFlags = new LoginFlags();
    private @Nullable String jobs;
    private Fitting fitting = Fitting.NONE;

    void addTo(Flags flags) {
        loginFlags.addTo(flags);
        flags.option(
                        "-j -P --max-procs --maxprocs --jobs",
                        "N",
                        "Jobs at once: N, 0 for as many as can be, or +N, -N or N% of the CPUs (default: 100%).",
                        text -> jobs = text)
                .option("--load", "N", "Start no job at this load: N, or +N, -N or N% of the CPUs.", this::setLoad)
                .option("--memfree", "SIZE", "Start no job while less memory is free.", this::setFreeMemory)
                .flag("--noswap", "Start no job while the machine swaps both in and out.", this::avoidSwapping)
                .option("--nice", "N", "Run the jobs at this nice value.", this::setNice);
    }

    void readFiles(Caller caller) {
        loginFlags.readFiles(caller);
    }

    /** @param oneByDefault whether there is one slot without {@code -j}, rather than one for each CPU */
    int slots(boolean oneByDefault) {
        int usable = loginFlags.cpus(cpus);
        return jobs != null ? slots(jobs, usable) : oneByDefault ? 1 : usable;
    }

    Fitting fitting() {
        return fitting;
    }

    static int slots(String text, int cpus) {
        if (!text.matches("[-+]?\\d{1,9}|" + NUMBER + "%")) {
            throw new UsageException("--jobs: " + Excerpt.quoted(text) + " is no number of jobs. Give N, +N, -N or N%."
                    + " To change the number during the run, use `salvo adjust -j`.");
        } else if (text.matches("0+")) {
            return Supervision.Slots.MOST;
        }
        int slots = (int) Math.ceil(relativeTo(cpus, text));
        if (slots < 1) {
            throw new UsageException("--jobs: " + text + " leaves none of the " + cpus + " CPUs for a job. Give more.");
        }
        return slots;
    }

    private static double relativeTo(int cpus, String text) {
        if (text.endsWith("%")) {
            return Double.parseDouble(text.substring(0, text.length() - 1)) * cpus / 100;
        }
        return Double.parseDouble(text) + (text.startsWith("+") || text.startsWith("-") ? cpus : 0);
    }

    private void setLoad(String text) {
        if (!text.matches("[-+]" + NUMBER + "|" + NUMBER + "%?")) {
            throw new UsageException(Excerpt.quoted(text) + " is no load. Give N, +N, -N or N%.");
        }
        double load = relativeTo(cpus, text);
        if (load <= 0 && text.startsWith("-")) {
            throw new UsageException(text + " would never let a job start on " + cpus + " CPUs. Give more.");
        }
        fitting = fitting.withMaxLoad(load);
    }

    private void setFreeMemory(String text) {
        long bytes = Sizes.parse(text);
        MachineMemory memory = MachineMemory.ofThisProcess();
        if (memory.free().isEmpty()) {
            throw new UsageException("this system does not tell its free memory. Use -j.");
        } else if (bytes >= memory.total()) {
            throw new UsageException(text + " would never let a job start: there is " + Sizes.format(memory.total())
                    + " of memory in all. Give a smaller size.");
        }
        fitting = fitting.withMinFreeMemory(bytes);
    }

    private void avoidSwapping() {
        if (!MachineSwap.isKnown()) {
            throw new UsageException("this system does not tell whether it swaps. Use -j.");
        }
        fitting = fitting.avoidingSwap();
    }

    /** GNU parallel sets the value, where salvo adds to its own. Both keep their own if they may not lower it. */
    private void setNice(String text) {
        if (!text.matches("[-+]?\\d{1,9}")) {
            throw new UsageException(Excerpt.quoted(text) + " is no nice value. Give a whole number from -20 to 19.");
        }
        int wanted = Math.max(-20, Math.min(19, Integer.parseInt(text)));
        int increment = wanted == 0 ? 0 : wanted - Niceness.current();
        fitting = fitting.withNice(Niceness.isAllowed(increment) ? increment : 0);
    }
}
