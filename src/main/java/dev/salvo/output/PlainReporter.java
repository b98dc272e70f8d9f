package dev.salvo.output;

import dev.salvo.plan.OutputStyle;
import dev.salvo.process.Supervision;
import dev.salvo.system.Bytes;
import dev.salvo.system.Console;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.TaskCounter;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reports a run in the style {@link OutputStyle.Plain}. Scripts match its messages, so their words are fixed. */
final class PlainReporter implements Reporter {
    private final OutputStyle.Plain style;
    private final boolean isTagged;
    private final Supervision.Halting halting;
    private final Printer printer;
    private final TaskCounter counter;
    private @Nullable ProgressLines progress;
    private boolean hasBar;

    PlainReporter(
            OutputStyle.Plain style,
            boolean isTagged,
            Supervision.Halting halting,
            Printer printer,
            TaskCounter counter) {
        this.style = style;
        this.isTagged = isTagged;
        this.halting = halting;
        this.printer = printer;
        this.counter = counter;
    }

    @Override
    public @Nullable LinePrefix prefixes(AttemptStarted start, InstantSource clock) {
        if (!isTagged) {
            return null;
        }
        byte[] prefix = Bytes.encode(start.tag() + "\t");
        return stream -> prefix;
    }

    @Override
    public String heading(AttemptStarted start) {
        return style.printsCommands() && !start.command().isEmpty() ? start.command() + "\n" : "";
    }

    @Override
    public void progressIsWanted(boolean hasBar) {
        this.progress = new ProgressLines(printer, counter);
        this.hasBar = hasBar;
    }

    @Override
    public void launching(AttemptStarted start, List<String> words) {
        if (style.tracesArguments()) {
            printer.printMessageInOrder(ReadableQuoting.join(words));
        }
    }

    @Override
    public void ended(AttemptEnded attempt) {
        if (progress != null && !hasBar) {
            progress.printIfDue();
        }
        if (style.program() == null) {
            return;
        }
        String command = attempt.start().command();
        if (attempt.outcome().status() == Outcome.Status.TIMED_OUT) {
            say("Warning: This job was killed because it timed out:");
            say("Warning: " + command);
        }
        if (halting.isImmediate() && halting.counts(attempt)) {
            String verb = switch (halting.counted()) {
                case FAILED, ABORTED -> "failed";
                case SUCCEEDED -> "succeeded";
                case ENDED -> "finished";
            };
            say("This job " + verb + ":\n" + command);
        }
    }

    @Override
    public void halted(int running) {
        if (style.program() != null && halting.when() == Supervision.Halt.SOON && running > 0) {
            say("Starting no more jobs. Waiting for " + running + " jobs to finish.");
        }
    }

    private void say(String message) {
        printer.printMessageInOrder(style.program() + ": " + message);
    }

    /** Only a person at a terminal is told how to resume, and only by the advice's last line. */
    @Override
    public void summarize(boolean succeeded, Optional<String> howToResume) {
        if (progress != null) {
            progress.print();
        }
        if (howToResume.isPresent() && printer.isTerminal(Console.STDERR)) {
            String advice = "salvo: " + howToResume.get();
            printer.printMessage(advice.substring(advice.lastIndexOf('\n') + 1));
        }
    }
}
