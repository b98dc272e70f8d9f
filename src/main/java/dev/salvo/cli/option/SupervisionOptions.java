package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.OptionValue;
import dev.salvo.cli.flag.ValueKind;
import dev.salvo.cli.option.OptionGroup.OnResume;
import dev.salvo.plan.Plan;
import dev.salvo.process.Supervision;
import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import java.time.Duration;
import java.util.List;

/** The options that say how many tasks run at once, and what happens when one fails or takes too long. */
public final class SupervisionOptions {
    /** The value of {@code -j}: a number of slots, {@link Supervision.Slots#MOST} for 0, or a percentage of the CPUs. */
    public record Jobs(int number, boolean isPercent) {
        /** On Slurm, only an element knows its CPUs. Until then a percentage counts as the one slot that it is at least. */
        int slots(boolean onSlurm) {
            if (!isPercent) {
                return number;
            }
            return onSlurm
                    ? 1
                    : Supervision.Slots.share(number, Runtime.getRuntime().availableProcessors());
        }
    }

    public static final OptionGroup GROUP =
            new OptionGroup("Parallelism, time limits and failures", OnResume.TEMPORARY);

    static final Option<Jobs> JOBS = GROUP.add(Option.of(
                    ValueKind.NUMBER,
                    "-j --jobs",
                    "N",
                    "Tasks at once, N% of the CPUs, or 0 for as many as can be (default: one per CPU).")
            .parsedBy(SupervisionOptions::parseSlots));
    static final Option<Duration> TIMEOUT =
            GROUP.add(Option.duration("--timeout", "End a task and its children after this long, as a failure."));
    static final Option<Integer> RETRIES =
            GROUP.add(Option.number("--retries", 0, "Give a failed task N more attempts."));
    public static final Option<List<String>> SLOT_VALUES = GROUP.add(Option.of(
                    ValueKind.LIST,
                    "--slot-values",
                    "A,B",
                    "One slot per value, which {%} then gives. Takes ranges, as -p does.")
            .parsedBy(SlotValues::parse));
    static final Option<Duration> KILL_AFTER =
            GROUP.add(Option.duration("--kill-after", "From SIGTERM to SIGKILL (default: 2s)."));
    static final Option<Duration> RETRY_DELAY =
            GROUP.add(Option.duration("--retry-delay", "Before the first retry, then doubling (default: 1s)."));
    static final Option<Supervision.Halt> HALT = GROUP.add(
            Option.choice(
                    "--halt",
                    Supervision.Halt.values(),
                    "After a failure: carry on (a new run's default), start no more, also end the running, or start no later stage."));
    static final Option<Boolean> FAIL_FAST = GROUP.add(Option.onOff("--fail-fast", "The same as --halt soon."));
    static final Option<Integer> MAX_FAILURES =
            GROUP.add(Option.number("--max-failures", 1, "Halt at the Nth failed task, not the first."));
    static final Option<Duration> DELAY = GROUP.add(Option.duration("--delay", "The least time between starts."));
    public static final Option<Boolean> INTERACTIVE =
            GROUP.add(Option.onOff("-i --interactive", "One task at a time, owning the terminal."));

    private SupervisionOptions() {}

    public static Supervision ofNewRun(RunOptions options) {
        return applyTo(
                Supervision.ofSlots(Runtime.getRuntime().availableProcessors()),
                options,
                ClusterOptions.isOnSlurm(options, false));
    }

    /** Changes what the options name, and keeps the rest of {@code base}. */
    public static Supervision applyTo(Supervision base, RunOptions options, boolean onSlurm) {
        List<String> listed = options.get(SLOT_VALUES);
        List<String> values = listed == null ? base.slots().values() : listed;
        boolean interactive = options.isOn(INTERACTIVE);
        Supervision.Stdin stdin = interactive ? Supervision.Stdin.TERMINAL : base.stdin();
        Jobs jobs = options.get(JOBS);
        int otherwise = interactive ? 1 : listed == null ? base.slots().count() : values.size();
        int slots = jobs == null ? otherwise : Supervision.Slots.countFor(jobs.slots(onSlurm), values);
        if (slots == Supervision.Slots.MOST && stdin == Supervision.Stdin.TERMINAL) {
            slots = 1;
        }
        checkSlots(slots, values, stdin);
        Supervision.Timing timing = base.timing();
        Supervision.Retries retries = base.retries();
        return base.with(new Supervision.Slots(slots, values))
                .with(timing.withStartDelay(options.get(DELAY, timing.startDelay()))
                        .withTimeout(options.get(TIMEOUT, timing.timeout()))
                        .withKillAfter(options.get(KILL_AFTER, timing.killAfter())))
                .with(retries.withCount(options.get(RETRIES, retries.count()))
                        .withFirstDelay(options.get(RETRY_DELAY, retries.firstDelay())))
                .with(halting(base.halting(), options))
                .with(stdin);
    }

    /** Without stages, {@code --halt stage} would never halt. */
    public static void checkHalt(Plan plan) {
        if (plan.supervision().halting().when() == Supervision.Halt.STAGE
                && plan.arrangement().stageBy() == null) {
            throw new UsageException(
                            "--halt stage needs a run with --stage-by. To start no more tasks after a failure, use --halt soon.")
                    .about(HALT.name());
        }
    }

    private static void checkSlots(int slots, List<String> values, Supervision.Stdin stdin) {
        if (slots > 1 && stdin == Supervision.Stdin.TERMINAL) {
            throw new UsageException(
                            "-i runs one task at a time, so -j cannot be " + slots + ". Leave out one of them.")
                    .about(JOBS.name(), INTERACTIVE.name());
        }
        if (!values.isEmpty() && slots > values.size()) {
            throw new UsageException("-j " + slots + " is more than the " + values.size()
                            + " slots that --slot-values gives. Leave out -j, or add values.")
                    .about(SLOT_VALUES.name());
        }
    }

    /** {@code --halt} and {@code --fail-fast} set the same thing, so the later one wins. */
    private static Supervision.Halting halting(Supervision.Halting base, RunOptions options) {
        Integer maxFailures = options.get(MAX_FAILURES);
        if (base.counted() != Supervision.Counted.FAILED && (options.get(HALT) != null || options.isOn(FAIL_FAST))) {
            // These options are about failures, so they replace a dialect's rule that counts other tasks.
            return halting(Supervision.Halting.NEVER, options);
        }
        boolean haltsOnFailure = base.when() != Supervision.Halt.NEVER && base.counted() == Supervision.Counted.FAILED;
        Supervision.Halt halt = maxFailures == null || haltsOnFailure ? base.when() : Supervision.Halt.SOON;
        for (OptionValue<?> value : options.values()) {
            if (value.value() instanceof Supervision.Halt chosen) {
                halt = chosen;
            } else if (value.option() == FAIL_FAST && value.value().equals(true)) {
                halt = Supervision.Halt.SOON;
            }
        }
        return maxFailures == null ? base.with(halt) : new Supervision.Halting(halt, maxFailures);
    }

    public static Jobs parseSlots(String text) {
        if (text.matches("0+")) {
            return new Jobs(Supervision.Slots.MOST, false);
        } else if (!text.matches("0*[1-9]\\d{0,6}%?")) {
            throw new UsageException("'" + Bytes.printable(text)
                    + "' is no number of tasks. Give 1 or more, a share such as 50%, or 0 for as many as can be.");
        }
        return new Jobs(Integer.parseInt(text.replace("%", "")), text.endsWith("%"));
    }
}
