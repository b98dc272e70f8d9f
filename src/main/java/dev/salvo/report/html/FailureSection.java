package dev.salvo.report.html;

import dev.salvo.report.ReportText;
import dev.salvo.report.RunView;
import dev.salvo.system.Bytes;
import dev.salvo.system.Durations;
import dev.salvo.system.Excerpt;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The page's failed tasks, grouped by cause, the commonest first. */
final class FailureSection {
    private static final int MAX_CAUSES = 20;
    private static final int SHOWN_PER_CAUSE = 5;
    private static final int KEPT_PER_CAUSE = 200;
    private static final int OUTPUT_LINES = 40;
    private static final int MAX_LINE_LENGTH = 1000;

    private static final class Cause {
        private final TreeMap<Long, AttemptEnded> first = new TreeMap<>();
        private long count;
    }

    private final Map<String, Cause> causes = new TreeMap<>();

    private final PageLabels labels;

    private FailureSection(PageLabels labels) {
        this.labels = labels;
    }

    static Html of(RunView run, PageLabels labels) {
        FailureSection section = new FailureSection(labels);
        run.forEachFailure(section::add);
        List<Html> groups = section.causes.entrySet().stream()
                .sorted(Comparator.comparingLong(cause -> -cause.getValue().count))
                .map(cause -> section.group(cause.getKey(), cause.getValue()))
                .toList();
        return groups.isEmpty()
                ? Html.NONE
                : Html.of(
                        "<section id=\"failures\"><h2>Failures <small>by cause; open a task for the end of its output</small></h2>{}</section>\n",
                        groups);
    }

    private void add(AttemptEnded failure) {
        String name = Excerpt.of(failure.outcome().describe(), 200);
        boolean hasRoom = causes.size() < MAX_CAUSES || causes.containsKey(name);
        Cause cause = causes.computeIfAbsent(hasRoom ? name : "other causes", unused -> new Cause());
        cause.count++;
        cause.first.put(failure.start().task(), failure);
        if (cause.first.size() > KEPT_PER_CAUSE) {
            cause.first.pollLastEntry();
        }
    }

    private Html group(String name, Cause cause) {
        List<Html> tasks = cause.first.values().stream().map(this::task).toList();
        int shown = Math.min(tasks.size(), SHOWN_PER_CAUSE);
        Html unlisted = cause.count == tasks.size()
                ? Html.NONE
                : Html.of(
                        "<p class=\"note\">The CSV and JSON reports have the other {}.</p>",
                        ReportText.number(cause.count - tasks.size()));
        Html rest = shown == tasks.size()
                ? Html.NONE
                : Html.of(
                        "<details class=\"more\"><summary>{} more</summary>{}{}</details>",
                        ReportText.number(cause.count - shown),
                        tasks.subList(shown, tasks.size()),
                        unlisted);
        return Html.of(
                "<h3><b>{}</b> {}</h3>\n{}{}", ReportText.number(cause.count), name, tasks.subList(0, shown), rest);
    }

    private Html task(AttemptEnded failure) {
        AttemptStarted start = failure.start();
        List<String> output = Excerpt.lastLines(failure.outputTail(), OUTPUT_LINES, MAX_LINE_LENGTH);
        return Html.of(
                """
                <details class="task"><summary><span class="number">#{}</span><code>{}</code><samp>{}</samp></summary>
                <p class="note">{} · attempt {} · {} · started {} · took {}</p><pre>{}</pre><pre>{}</pre></details>
                """,
                start.task(),
                labels.task(start),
                output.isEmpty() ? "" : output.get(output.size() - 1),
                Bytes.printable(failure.outcome().describe()),
                start.attempt(),
                labels.slot(start),
                ReportText.time(start.time()),
                Durations.format(failure.duration()),
                ReportText.subject(start, 4 * MAX_LINE_LENGTH),
                output.isEmpty() ? "(no output was recorded)" : String.join("\n", output));
    }
}
