package dev.salvo.output;

import dev.salvo.system.Durations;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.Counts;
import dev.salvo.task.TaskCounter;
import java.nio.file.Path;
import java.util.Optional;

/** Reports a run in the style {@link dev.salvo.plan.OutputStyle.Totals}. */
final class TotalsReporter implements Reporter {
    private final DeferredLines failures;
    private final Printer printer;
    private final Colors colors;
    private final TaskCounter counter;
    private final TaskLabels labels;

    TotalsReporter(Path temporaryFolder, Printer printer, Colors colors, TaskCounter counter, TaskLabels labels) {
        this.failures = new DeferredLines(temporaryFolder);
        this.printer = printer;
        this.colors = colors;
        this.counter = counter;
        this.labels = labels;
    }

    @Override
    public void ended(AttemptEnded attempt) {
        if (!attempt.outcome().succeeded() && !attempt.willRetry()) {
            failures.add(Summary.line(attempt, labels));
        }
    }

    @Override
    public void summarize(boolean succeeded, Optional<String> howToResume) {
        Counts counts = counter.counts();
        String failed = counts.failed() - counter.timedOut() + " failed";
        long unstarted = counts.total() - counts.done() - counter.interrupted();
        printer.printMessage("salvo: " + colors.green(counts.succeeded() + " succeeded") + ", "
                + (counts.failed() > 0 ? colors.red(failed) : failed) + ", "
                + counter.timedOut() + " timed out, "
                + counts.skipped() + " skipped"
                + (counter.interrupted() > 0 ? ", " + counter.interrupted() + " interrupted" : "")
                + (unstarted > 0 ? ", " + unstarted + " not started" : "")
                + " in " + Durations.format(counter.elapsed()));
        failures.printTo(printer);
        howToResume.ifPresent(advice -> printer.printMessage("salvo: " + advice));
    }

    @Override
    public void close() {
        failures.close();
    }
}
