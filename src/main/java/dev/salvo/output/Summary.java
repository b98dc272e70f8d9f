package dev.salvo.output;

import dev.salvo.system.Bytes;
import dev.salvo.system.Durations;
import dev.salvo.system.Excerpt;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Counts;
import dev.salvo.task.TaskCounter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The closing lines: what became of the tasks, which failed, and how to go on. */
final class Summary {
    private static final int LONGEST_LINE = 200;

    private Summary() {}

    static String of(TaskCounter counter, TaskLabels labels, Colors colors, Optional<String> howToResume) {
        Counts counts = counter.counts();
        List<String> parts = new ArrayList<>();
        parts.add(colors.green(counts.succeeded() + " succeeded"));
        if (counts.failed() > 0) {
            parts.add(colors.red(counts.failed() + " failed"));
        }
        if (counts.skipped() > 0) {
            parts.add(counts.skipped() + " skipped");
        }
        if (counts.total() > counts.done()) {
            parts.add(counts.total() - counts.done() + " left" + counts.whyLeft());
        }
        StringBuilder text = new StringBuilder("salvo: ")
                .append(String.join(", ", parts))
                .append(" in ")
                .append(Durations.format(counter.elapsed()));

        List<AttemptEnded> failures = new ArrayList<>(counter.firstFailures());
        failures.sort(Comparator.comparingLong(attempt -> attempt.start().task()));
        for (AttemptEnded failure : failures) {
            text.append('\n').append(line(failure, labels));
            for (String last : Excerpt.lastLines(failure.outputTail(), 1, LONGEST_LINE)) {
                text.append("\n    | ").append(last);
            }
        }
        if (counts.failed() > failures.size()) {
            text.append("\n  and ").append(counts.failed() - failures.size()).append(" more");
        }
        howToResume.ifPresent(advice -> text.append("\nsalvo: ").append(advice));
        return text.toString();
    }

    /** Names a task that did not succeed, and says why. */
    static String line(AttemptEnded failure, TaskLabels labels) {
        AttemptStarted start = failure.start();
        return "  task " + start.task() + " ("
                + Bytes.printable(failure.outcome().describe()) + "): "
                + labels.of(start);
    }
}
