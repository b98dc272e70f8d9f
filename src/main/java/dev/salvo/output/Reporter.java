package dev.salvo.output;

import dev.salvo.plan.OutputStyle;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Presentation;
import dev.salvo.system.Caller;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.TaskCounter;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds line prefixes and a summary to the tasks' output. Each {@link dev.salvo.plan.OutputStyle} has its own. */
interface Reporter extends AutoCloseable {
    static Reporter of(
            Plan plan, TaskLabels labels, Caller caller, Printer printer, Colors colors, TaskCounter counter) {
        Presentation presentation = plan.presentation();
        if (presentation.style() instanceof OutputStyle.Plain plain) {
            return new PlainReporter(
                    plain, presentation.prefix().tagged(), plan.supervision().halting(), printer, counter);
        }
        Strftime timestamps = presentation.prefix().timestamps() == null
                ? null
                : new Strftime(presentation.prefix().timestamps());
        if (presentation.style() instanceof OutputStyle.Transcript transcript) {
            return new TranscriptReporter(transcript, timestamps, caller, printer, colors, counter);
        }
        return presentation.style() instanceof OutputStyle.Totals
                ? new TotalsReporter(caller.temporaryFolder(), printer, colors, counter, labels)
                : new DefaultReporter(presentation, timestamps, printer, colors, counter, labels);
    }

    /** Null leaves the attempt's output as it is. */
    default @Nullable LinePrefix prefixes(AttemptStarted start, InstantSource clock) {
        return null;
    }

    /** Text to print on stdout as if the task had written it first. */
    default String heading(AttemptStarted start) {
        return "";
    }

    default void launching(AttemptStarted start, List<String> words) {}

    /** Called after the attempt's last line has been printed or held. */
    default void ended(AttemptEnded attempt) {}

    /** See {@link dev.salvo.task.OutputSink#halted}. */
    default void halted(int running) {}

    /** Called before any task starts, if the user has asked for progress. */
    default void progressIsWanted(boolean hasBar) {}

    default void nextStage() {}

    void summarize(boolean succeeded, Optional<String> howToResume);

    @Override
    default void close() {}
}
