package dev.salvo.output;

import dev.salvo.plan.Presentation;
import dev.salvo.system.Console;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.TaskCounter;
import java.time.InstantSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** salvo's own output style: prefixes only if they are asked for, and a short summary. */
final class DefaultReporter implements Reporter {
    private final Presentation presentation;
    private final @Nullable Strftime timestamps;
    private final Printer printer;
    private final Colors colors;
    private final TaskCounter counter;
    private final TaskLabels labels;

    DefaultReporter(
            Presentation presentation,
            @Nullable Strftime timestamps,
            Printer printer,
            Colors colors,
            TaskCounter counter,
            TaskLabels labels) {
        this.presentation = presentation;
        this.timestamps = timestamps;
        this.printer = printer;
        this.colors = colors;
        this.counter = counter;
        this.labels = labels;
    }

    @Override
    public @Nullable LinePrefix prefixes(AttemptStarted start, InstantSource clock) {
        return presentation.prefixesLines()
                ? LinePrefix.of(start, clock, presentation.prefix().tagged(), timestamps, colors)
                : null;
    }

    /** The summary of a successful run is printed only if stderr is a terminal. */
    @Override
    public void summarize(boolean succeeded, Optional<String> howToResume) {
        if (!presentation.display().quiet() && (!succeeded || printer.isTerminal(Console.STDERR))) {
            printer.printMessage(Summary.of(counter, labels, colors, howToResume));
        }
    }
}
