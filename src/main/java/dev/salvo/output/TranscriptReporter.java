package dev.salvo.output;

import dev.salvo.plan.OutputStyle;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.Durations;
import dev.salvo.system.zone.LocalZone;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Counts;
import dev.salvo.task.Outcome;
import dev.salvo.task.TaskCounter;
import dev.salvo.template.shell.ShellWords;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reports a run in the style {@link OutputStyle.Transcript}. */
final class TranscriptReporter implements Reporter {
    private static final int DEFAULT_COLUMNS = 80;

    private final OutputStyle.Transcript style;
    private final @Nullable Strftime timestamps;
    private final Caller caller;
    private final Printer printer;
    private final Colors colors;
    private final TaskCounter counter;
    private final DeferredLines failures;

    TranscriptReporter(
            OutputStyle.Transcript style,
            @Nullable Strftime timestamps,
            Caller caller,
            Printer printer,
            Colors colors,
            TaskCounter counter) {
        this.style = style;
        this.timestamps = timestamps;
        this.caller = caller;
        this.printer = printer;
        this.colors = colors;
        this.counter = counter;
        this.failures = new DeferredLines(caller.temporaryFolder());
    }

    @Override
    public LinePrefix prefixes(AttemptStarted start, InstantSource clock) {
        return stream -> Bytes.encode(prefix(start, stream, clock));
    }

    private String prefix(AttemptStarted start, int stream, InstantSource clock) {
        StringBuilder prefix = new StringBuilder();
        if (style.tagWidth() > 0) {
            String tag = start.tag().replace('\n', ' ');
            int padding = Math.max(0, style.tagWidth() - tag.codePointCount(0, tag.length()));
            prefix.append(colors.onBackgroundForText(stream, tag + " ".repeat(padding)));
        }
        if (timestamps != null) {
            prefix.append(timestamps.format(
                    clock.instant().atZone(LocalZone.ofProcess().id())));
        }
        if (style.markers()) {
            prefix.append(colors.faint(stream, stream == Console.STDOUT ? ">" : "≫"));
        }
        return prefix.isEmpty() ? "" : prefix.append(' ').toString();
    }

    @Override
    public void launching(AttemptStarted start, List<String> words) {
        trace(start, caller.environment().getOrDefault("PS4", "+ ") + ShellWords.join(words));
    }

    @Override
    public void ended(AttemptEnded attempt) {
        Outcome outcome = attempt.outcome();
        if (outcome.succeeded()) {
            trace(attempt.start(), colors.green("✓"));
        } else if (outcome.isFailure()) {
            trace(attempt.start(), colors.red("❌ " + outcome.shellStatus()));
        }
        if (style.summary() && attempt.isFinalFailure()) {
            failures.add(colors.red(("❌ " + Bytes.printable(attempt.start().tag())).stripTrailing()));
        }
    }

    private void trace(AttemptStarted start, String text) {
        if (style.traces()) {
            String prefix = prefix(start, Console.STDERR, InstantSource.system());
            printer.printMessageInOrder(prefix + text.replace("\n", "\n" + prefix));
        }
    }

    @Override
    public void nextStage() {
        printer.printMessage(horizontalLine("┄"));
    }

    @Override
    public void summarize(boolean succeeded, Optional<String> howToResume) {
        if (style.summary()) {
            Counts counts = counter.counts();
            String line = counts.done() + "/" + Math.max(counts.total(), counts.done()) + " in "
                    + Durations.format(counter.elapsed()) + ", " + counts.failed() + " failed";
            printer.printMessage(horizontalLine("━") + "\n" + (succeeded ? colors.green(line) : colors.red(line)));
            failures.printTo(printer);
            howToResume.ifPresent(advice -> printer.printMessage("salvo: " + advice));
        }
    }

    private String horizontalLine(String stroke) {
        int columns = caller.variable("COLUMNS")
                .filter(text -> text.matches("[1-9][0-9]{0,4}"))
                .map(Integer::parseInt)
                .orElseGet(this::terminalColumns);
        return colors.faint(Console.STDERR, stroke.repeat(columns));
    }

    private int terminalColumns() {
        int stream = printer.isTerminal(Console.STDERR) ? Console.STDERR : Console.STDOUT;
        return caller.console().columns(stream).orElse(DEFAULT_COLUMNS);
    }

    @Override
    public void close() {
        failures.close();
    }
}
