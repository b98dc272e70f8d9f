package dev.salvo.output;

import dev.salvo.host.Durations;
import dev.salvo.process.Attempt;
import dev.salvo.process.Counts;
import dev.salvo.process.Tally;
import java.nio.file.Path;
import java.util.Optional;

/** Tells of a run as {@link dev.salvo.plan.Narration.Totals} says. */
final class TotalsNarrator implements Narrator {
    private final ClosingLines failures;
    private final Screen screen;
    private final Colors colors;
    private final Tally tally;

    TotalsNarrator(Path temporaryFolder, Screen screen, Colors colors, Tally tally) {
        this.failures = new ClosingLines(temporaryFolder);
        this.screen = screen;
        this.colors = colors;
        this.tally = tally;
    }

    @Override
    public void ended(Attempt attempt) {
        if (!attempt.outcome().succeeded() && !attempt.willRetry()) {
            failures.add(Summary.line(attempt));
        }
    }

    @Override
    public void summarize(boolean succeeded, Optional<String> howToResume) {
        Counts counts = tally.counts();
        String failed = counts.failed() - tally.timedOut() + " failed";
        long unstarted = counts.total() - counts.done() - tally.interrupted();
        screen.say("salvo: " + colors.green(counts.succeeded() + " succeeded") + ", "
                + (counts.failed() > 0 ? colors.red(failed) : failed) + ", "
                + tally.timedOut() + " timed out, "
                + counts.skipped() + " skipped"
                + (tally.interrupted() > 0 ? ", " + tally.interrupted() + " interrupted" : "")
                + (unstarted > 0 ? ", " + unstarted + " not started" : "")
                + " in " + Durations.format(tally.elapsed()));
        failures.printTo(screen);
        howToResume.ifPresent(advice -> screen.say("salvo: " + advice));
    }

    @Override
    public void close() {
        failures.close();
    }
}
