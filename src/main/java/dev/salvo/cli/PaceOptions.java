package dev.salvo.cli;

import dev.salvo.host.UsageException;
import dev.salvo.process.Supervision;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The rules of a run that a resume may change. */
final class PaceOptions {
    @Option(
            names = {"-j", "--jobs"},
            order = 40,
            paramLabel = "N",
            converter = Slots.class,
            description = "Tasks at once, or N% of the CPUs (default: one per CPU).")
    @Nullable
    Integer jobs;

    @Option(
            names = "--timeout",
            order = 42,
            paramLabel = "TIME",
            description = "End a task and its children after this long, as a failure.")
    @Nullable
    Duration timeout;

    @Option(names = "--retries", order = 44, paramLabel = "N", description = "Give a failed task N more attempts.")
    @Nullable
    Integer retries;

    Supervision applyTo(Supervision rules) {
        int slots = jobs == null ? rules.slots() : jobs;
        if (retries != null && retries < 0) {
            throw new UsageException("--retries must be 0 or more, not " + retries + ".");
        }
        if (slots > 1 && rules.stdin() == Supervision.Stdin.TERMINAL) {
            throw new UsageException(
                    "-i runs one task at a time, so -j cannot be " + slots + ". Leave out one of them.");
        }
        if (!rules.slotValues().isEmpty() && slots > rules.slotValues().size()) {
            throw new UsageException("-j " + slots + " is more than the "
                    + rules.slotValues().size() + " slots that --slot-values gives. Leave out -j, or add values.");
        }
        return rules.with(
                slots, timeout == null ? rules.timeout() : timeout, retries == null ? rules.retries() : retries);
    }

    static final class Slots implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return PicocliCommand.converted(() -> {
                boolean isShare = text.endsWith("%");
                String digits = isShare ? text.substring(0, text.length() - 1) : text;
                if (!digits.matches("0*[1-9]\\d{0,6}")) {
                    throw new UsageException(
                            "'" + text + "' is no number of tasks. Give 1 or more, or a share such as 50%.");
                }
                long number = Long.parseLong(digits);
                return (int)
                        (isShare ? Math.max(1, number * Runtime.getRuntime().availableProcessors() / 100) : number);
            });
        }
    }
}
