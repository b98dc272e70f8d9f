package dev.salvo.output;

import dev.salvo.system.Durations;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.Counts;
import dev.salvo.task.TaskCounter;
import java.nio.file.Path;
import java.util.Optional;

/** Tells of a run as {@link dev.salvo.plan.OutputStyle.Totals} says. */
final class TotalsNarrator implements Narrator {
    private final ClosingLines failures;
    private final Screen screen;
    private final Colors colors;
    private final TaskCounter counter;

    TotalsNarrator(Path temporaryFolder, Screen screen, Colors colors, TaskCounter counter) {
        this.failures = new ClosingLines(temporaryFolder);
        this.screen = screen;
        this.colors = colors;
        this.counter = counter;
    }

    @Override
    public void ended(AttemptEnded attempt) {
        if (!attempt.outcome().succeeded() && !attempt.willRetry()) {
            failures.add(Summary.line(attempt));
        }
    }

    @Override
    public void summarize(boolean succeeded, Optional<String> howToResume) {
        Counts counts = counter.counts();
        String failed = counts.failed() - counter.timedOut() + " failed";
        long unstarted = counts.total() - counts.done() - counter.interrupted();
        screen.say("salvo: " + colors.green(counts.succeeded() + " succeeded") + ", "
                + (counts.failed() > 0 ? colors.red(failed) : failed) + ", "
                + counter.timedOut() + " timed out, "
                + counts.skipped() + " skipped"
                + (counter.interrupted() > 0 ? ", " + counter.interrupted() + " interrupted" : "")
                + (unstarted > 0 ? ", " + unstarted + " not started" : "")
                + " in " + Durations.format(counter.elapsed()));
        failures.printTo(screen);
        howToResume.ifPresent(advice -> screen.say("salvo: " + advice));
    }

    @Override
    public void close() {
        failures.close();
    }
}
