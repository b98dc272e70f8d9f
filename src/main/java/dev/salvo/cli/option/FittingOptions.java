package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.ValueKind;
import dev.salvo.cli.option.OptionGroup.OnResume;
import dev.salvo.plan.Plan;
import dev.salvo.process.Fitting;
import dev.salvo.process.Supervision;
import dev.salvo.process.os.Niceness;
import dev.salvo.process.os.machine.MachineLoad;
import dev.salvo.process.os.machine.MachineMemory;
import dev.salvo.system.Bytes;
import dev.salvo.system.Sizes;
import dev.salvo.system.UsageException;
import dev.salvo.template.TemplateParser;

/** The options that fit a run's tasks to the machine's CPUs and memory. */
public final class FittingOptions {
    public static final OptionGroup GROUP = new OptionGroup("Fitting tasks to the machine", OnResume.TEMPORARY);

    static final Option<String> CPUS =
            GROUP.add(Option.template("--cpus", "How many of the -j slots a task takes, such as 4 or {threads}."));
    static final Option<String> MEMORY =
            GROUP.add(Option.template("--memory", "How much of --total-memory a task takes, such as 2G or {mem}."));
    static final Option<Long> TOTAL_MEMORY = GROUP.add(Option.text(
                    "--total-memory", "SIZE", "What the running tasks share (default: the machine's or container's).")
            .parsedBy(Sizes::parse));
    static final Option<Double> MAX_LOAD =
            GROUP.add(Option.of(ValueKind.NUMBER, "--max-load", "N", "Start no task while the load is N or more.")
                    .parsedBy(FittingOptions::parseLoad));
    static final Option<Long> MIN_FREE_MEMORY =
            GROUP.add(Option.text("--min-free-memory", "SIZE", "Start no task while less memory is free, such as 2G.")
                    .parsedBy(Sizes::parse));
    static final Option<Integer> NICE =
            GROUP.add(Option.of(ValueKind.NUMBER, "--nice", "N", "Lower the tasks' priority by N, as nice -n does.")
                    .parsedBy(FittingOptions::parseNice));

    private FittingOptions() {}

    /** Changes what the options name, and keeps the rest of {@code base}. */
    public static Fitting applyTo(Fitting base, RunOptions options, TemplateParser parser) {
        return base.withDemands(DemandOptions.applyTo(base.demands(), options, parser))
                .withMaxLoad(options.get(MAX_LOAD, base.maxLoad()))
                .withMinFreeMemory(options.get(MIN_FREE_MEMORY, base.minFreeMemory()))
                .withNice(options.get(NICE, base.nice()));
    }

    /**
     * Refuses what cannot work where the plan's tasks run. Only the given options are held against this machine: a resume
     * passes here before its own options have replaced the stored ones.
     */
    public static Plan checkPossible(Plan plan, RunOptions options) {
        if (plan.slurm() == null) {
            checkOnThisMachine(options.get(MAX_LOAD, 0.0), options.get(MIN_FREE_MEMORY, 0L), options.get(NICE, 0));
        } else {
            checkOnSlurm(plan.supervision());
        }
        return plan;
    }

    private static void checkOnThisMachine(double maxLoad, long minFreeMemory, int nice) {
        if (maxLoad > 0 && MachineLoad.ofThisMachine().read().isEmpty()) {
            throw refusal(MAX_LOAD, "cannot work here: this system does not tell its load. Use -j.");
        }
        if (minFreeMemory > 0) {
            MachineMemory memory = MachineMemory.ofThisProcess();
            if (memory.free().isEmpty()) {
                throw refusal(MIN_FREE_MEMORY, "needs Linux's /proc/meminfo, which this system lacks. Use --memory.");
            } else if (minFreeMemory >= memory.total()) {
                throw refusal(
                        MIN_FREE_MEMORY,
                        Sizes.format(minFreeMemory) + " would never let a task start: there is "
                                + Sizes.format(memory.total()) + " of memory in all. Give a smaller size.");
            }
        }
        if (nice < 0 && !Niceness.isAllowed(nice)) {
            throw refusal(
                    NICE,
                    nice + " raises the priority, which this user may not do."
                            + " Give 0 or more, or have ulimit -e raised.");
        }
    }

    private static void checkOnSlurm(Supervision rules) {
        Fitting fitting = rules.fitting();
        if (fitting.avoidsSwap()) {
            throw new UsageException("this run was started with --noswap, which is for a local run. Run it locally.");
        } else if (fitting.watchesMachine()) {
            throw refusal(
                    fitting.maxLoad() > 0 ? MAX_LOAD : MIN_FREE_MEMORY,
                    "is for a local run: on a cluster, a waiting element would waste its allocation."
                            + " Set it to 0, and ask Slurm for CPUs and memory with --slurm-arg.");
        } else if (rules.halting().percent() > 0 || rules.halting().counted() != Supervision.Counted.FAILED) {
            throw new UsageException("on a cluster, a run halts only at a number of failures. Give --max-failures.");
        } else if (fitting.nice() < 0) {
            throw refusal(
                    NICE, "cannot be negative on a cluster, where jobs may not raise their priority. Give 0 or more.");
        } else if (rules.slots().count() == Supervision.Slots.MOST) {
            throw new UsageException("-j 0 is for a local run. For a task on each of an element's CPUs, use -j 100%.")
                    .about(SupervisionOptions.JOBS.name());
        }
    }

    private static UsageException refusal(Option<?> option, String rest) {
        return new UsageException(option.name() + " " + rest).about(option.name());
    }

    private static double parseLoad(String text) {
        if (!text.matches("\\d{1,6}(\\.\\d{1,6})?|\\.\\d{1,6}")) {
            throw new UsageException(
                    "'" + Bytes.printable(text) + "' is no load. Give a number such as 8 or 1.5, or 0 for no limit.");
        }
        return Double.parseDouble(text);
    }

    private static int parseNice(String text) {
        if (!text.matches("[-+]?[01]?\\d|-20")) {
            throw new UsageException("'" + Bytes.printable(text)
                    + "' is no nice value. Give a whole number from -20 to 19; 19 is the lowest priority.");
        }
        return Integer.parseInt(text);
    }
}
