package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.process.Supervision;
import dev.salvo.system.Bytes;
import dev.salvo.system.Durations;
import dev.salvo.system.UsageException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The slots, the timeout and the retries: options of a run and of its resume. */
final class PaceOptions {
    @Nullable
    Integer jobs;

    private @Nullable Duration timeout;
    private @Nullable Integer retries;

    void declare(Flags flags) {
        flags.option(
                "-j --jobs",
                "N",
                "Tasks at once, or N% of the CPUs (default: one per CPU).",
                text -> jobs = slots(text));
        flags.option(
                "--timeout",
                "TIME",
                "End a task and its children after this long, as a failure.",
                text -> timeout = Durations.parse(text));
        flags.option("--retries", "N", "Give a failed task N more attempts.", text -> retries = Flags.number(text, 0));
    }

    Supervision applyTo(Supervision rules) {
        int slots = jobs == null ? rules.slots().count() : jobs;
        if (slots > 1 && rules.stdin() == Supervision.Stdin.TERMINAL) {
            throw new UsageException(
                    "-i runs one task at a time, so -j cannot be " + slots + ". Leave out one of them.");
        }
        if (!rules.slots().values().isEmpty() && slots > rules.slots().values().size()) {
            throw new UsageException("-j " + slots + " is more than the "
                    + rules.slots().values().size() + " slots that --slot-values gives. Leave out -j, or add values.");
        }
        return rules.with(rules.slots().withCount(slots))
                .with(timeout == null ? rules.timing() : rules.timing().withTimeout(timeout))
                .with(retries == null ? rules.retries() : rules.retries().withCount(retries));
    }

    private static int slots(String text) {
        if (!text.matches("0*[1-9]\\d{0,6}%?")) {
            throw new UsageException(
                    "'" + Bytes.printable(text) + "' is no number of tasks. Give 1 or more, or a share such as 50%.");
        }
        long number = Long.parseLong(text.replace("%", ""));
        return (int)
                (text.endsWith("%") ? Math.max(1, number * Runtime.getRuntime().availableProcessors() / 100) : number);
    }
}
