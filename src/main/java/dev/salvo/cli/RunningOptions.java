package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.process.Supervision;
import dev.salvo.system.Durations;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The options that say how tasks are supervised. */
final class RunningOptions {
    final PaceOptions pace = new PaceOptions();

    private @Nullable String slotValues;
    private Supervision.Timing timing = Supervision.Timing.DEFAULT;
    private Supervision.Retries retries = Supervision.Retries.NONE;
    private Supervision.@Nullable Halt halt;
    private @Nullable Integer maxFailures;

    boolean interactive;

    void declare(Flags flags) {
        pace.declare(flags);
        flags.option("--slot-values", "A,B", "One slot per value, which {%} then gives.", text -> slotValues = text);
        flags.option(
                "--kill-after",
                "TIME",
                "From SIGTERM to SIGKILL (default: 2s).",
                text -> timing = timing.withKillAfter(Durations.parse(text)));
        flags.option(
                "--retry-delay",
                "TIME",
                "Before the first retry, then doubling (default: 1s).",
                text -> retries = retries.withFirstDelay(Durations.parse(text)));
        declareHalt(flags, choice -> halt = choice);
        flags.flag("--fail-fast", "The same as --halt soon.", () -> halt = Supervision.Halt.SOON);
        flags.option(
                "--max-failures",
                "N",
                "Halt at the Nth failed task, not the first.",
                text -> maxFailures = Flags.number(text, 1));
        flags.option(
                "--delay",
                "TIME",
                "The least time between starts.",
                text -> timing = timing.withStartDelay(Durations.parse(text)));
        flags.flag("-i --interactive", "One task at a time, owning the terminal.", () -> interactive = true);
    }

    static void declareHalt(Flags flags, Consumer<Supervision.Halt> action) {
        flags.option(
                "--halt",
                "never|soon|now",
                "After a failure: carry on (a new run's default), start no more, or also end the running.",
                text -> action.accept(Flags.choiceInAnyCase(text, Supervision.Halt.values())));
    }

    Supervision supervision() {
        List<String> values = slotValues == null ? List.of() : List.of(slotValues.split(",", -1));
        if (values.contains("")) {
            throw new UsageException("--slot-values has an empty value. Write it like --slot-values 0,1,2.");
        }
        int slots = interactive ? 1 : values.isEmpty() ? Runtime.getRuntime().availableProcessors() : values.size();
        Supervision.Halt when =
                halt != null ? halt : maxFailures != null ? Supervision.Halt.SOON : Supervision.Halt.NEVER;
        return pace.applyTo(Supervision.ofSlots(slots)
                .with(new Supervision.Slots(slots, values))
                .with(timing)
                .with(retries)
                .with(new Supervision.Halting(when, maxFailures == null ? 1 : maxFailures))
                .with(interactive ? Supervision.Stdin.TERMINAL : Supervision.Stdin.EMPTY));
    }
}
