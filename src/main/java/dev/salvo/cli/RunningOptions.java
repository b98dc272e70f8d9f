package dev.salvo.cli;

import dev.salvo.host.UsageException;
import dev.salvo.process.Supervision;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how tasks are supervised. */
final class RunningOptions {
    @Mixin
    PaceOptions pace = new PaceOptions();

    @Option(
            names = "--slot-values",
            order = 41,
            paramLabel = "A,B",
            description = "One slot per value, which {%} then gives.")
    @Nullable
    String slotValues;

    @Option(
            names = "--kill-after",
            order = 43,
            paramLabel = "TIME",
            description = "From SIGTERM to SIGKILL (default: 2s).")
    Duration killAfter = Supervision.DEFAULT_KILL_AFTER;

    @Option(
            names = "--retry-delay",
            order = 45,
            paramLabel = "TIME",
            description = "Before the first retry, then doubling (default: 1s).")
    Duration retryDelay = Supervision.DEFAULT_RETRY_DELAY;

    @Option(
            names = "--halt",
            order = 46,
            paramLabel = "never|soon|now",
            description = "After a failure: carry on (default), start no more, or also end the running.")
    Supervision.@Nullable Halt halt;

    @Option(names = "--fail-fast", order = 47, description = "The same as --halt soon.")
    void failFast(boolean on) {
        halt = on ? Supervision.Halt.SOON : null;
    }

    @Option(
            names = "--max-failures",
            order = 48,
            paramLabel = "N",
            description = "Halt at the Nth failed task, not the first.")
    @Nullable
    Long maxFailures;

    @Option(names = "--delay", order = 49, paramLabel = "TIME", description = "The least time between starts.")
    Duration delay = Duration.ZERO;

    @Option(
            names = {"-i", "--interactive"},
            order = 52,
            description = "One task at a time, owning the terminal.")
    boolean interactive;

    Supervision supervision() {
        List<String> values = slotValues == null ? List.of() : List.of(slotValues.split(",", -1));
        if (values.contains("")) {
            throw new UsageException("--slot-values has an empty value. Write it like --slot-values 0,1,2.");
        }
        if (maxFailures != null && maxFailures < 1) {
            throw new UsageException("--max-failures must be 1 or more, not " + maxFailures + ".");
        }
        int slots = interactive ? 1 : values.isEmpty() ? Runtime.getRuntime().availableProcessors() : values.size();
        return pace.applyTo(new Supervision(
                slots,
                values,
                Duration.ZERO,
                killAfter,
                0,
                retryDelay,
                halt != null ? halt : maxFailures != null ? Supervision.Halt.SOON : Supervision.Halt.NEVER,
                maxFailures == null ? 1 : maxFailures,
                delay,
                interactive ? Supervision.Stdin.TERMINAL : Supervision.Stdin.EMPTY,
                Supervision.THREE_STEPS));
    }
}
