package dev.salvo.report.html;

import dev.salvo.history.RunSummary;
import dev.salvo.report.ReportText;
import dev.salvo.report.RunView;
import dev.salvo.report.results.ResultReader;
import dev.salvo.system.Bytes;
import dev.salvo.system.Durations;
import dev.salvo.system.Resources;
import dev.salvo.task.Counts;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The report as one page that needs no network. Only its timeline, and sorting its table, need a script. */
public final class HtmlReport {
    private final RunView run;
    private final RunSummary summary;
    private final PageLabels labels;
    private final Sweep sweep;
    private final TimeSpent spent;
    private final Instant now;

    /** A part of a stacked bar. */
    private record Share(String cssClass, String label, long amount, String shown) {}

    /** The view and the results must be of one snapshot, so that the sections agree on a live run. */
    public HtmlReport(RunView run, ResultReader results, Instant now) {
        this.run = run;
        this.summary = run.summary();
        this.labels = PageLabels.of(run.parameters(), run.plan().task(), summary.command());
        this.sweep = Sweep.of(results, labels);
        this.spent = TimeSpent.of(run, labels, now);
        this.now = now;
    }

    public String page() {
        String script = Resources.text(HtmlReport.class, "timeline.js") + Resources.text(HtmlReport.class, "table.js");
        Html details = spent.timeline().invocations() == 0
                ? Html.of("<section><p class=\"note\">No task has been started.</p></section>")
                : Html.of(
                        "{}",
                        List.of(
                                FailurePattern.of(sweep)
                                        .map(FailurePattern::html)
                                        .orElse(Html.NONE),
                                ParameterSection.of(sweep),
                                FigureSection.of(sweep),
                                TableSection.of(sweep),
                                timeline(),
                                DurationSections.of(spent, labels),
                                FailureSection.of(run, labels)));
        return Html.of(
                        """
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{}'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>salvo {}: {}</title>
                <style>{}</style></head>
                <body>{}<div class="pair">{}{}</div>
                {}<footer>Written by salvo at {}.</footer>
                <script>{}</script></body></html>
                """,
                        Html.sha256(script),
                        summary.id(),
                        summary.state().label(),
                        new Html(Resources.text(HtmlReport.class, "report.css")),
                        header(),
                        tasks(),
                        time(),
                        details,
                        ReportText.time(now, "yyyy-MM-dd HH:mm:ss xxx"),
                        new Html(script))
                .markup();
    }

    private Html header() {
        return Html.of(
                """
                <header><h1><span class="state {}">{}</span> Run {}</h1>
                <pre>{}</pre>{}<p class="note">Started {} in <code>{}</code></p></header>
                """,
                summary.state().label(),
                summary.state().label(),
                summary.id(),
                printable(summary.command()),
                summary.earlierCommands().stream()
                        .map(HtmlReport::earlierCommand)
                        .toList(),
                ReportText.time(summary.started()),
                Bytes.printable(summary.directory()));
    }

    private static Html earlierCommand(RunSummary.EarlierCommand earlier) {
        return Html.of(
                "<p class=\"note\">Until {}, attempts ran</p><pre>{}</pre>",
                ReportText.time(earlier.until()),
                printable(earlier.command()));
    }

    private static String printable(String script) {
        return script.lines().map(Bytes::printable).collect(Collectors.joining("\n"));
    }

    private Html tasks() {
        Counts counts = run.counts();
        List<Html> figures = new ArrayList<>();
        boolean isKnown = counts.total() != Counts.UNKNOWN;
        figures.add(figure(
                ReportText.number(isKnown ? counts.total() : counts.done() + counts.running()),
                isKnown ? "tasks" : "tasks so far"));
        figures.add(
                counts.failed() == 0
                        ? figure("0", "failed")
                        : Html.of(
                                "<a href=\"#failures\">{}</a>", figure(ReportText.number(counts.failed()), "failed")));
        figures.add(figure(ReportText.number(run.attempts()), "attempts"));
        ReportText.timeLeft(summary).ifPresent(left -> figures.add(figure(Durations.format(left), "to go")));
        return card(
                figures,
                "Tasks",
                List.of(
                        count("succeeded", counts.succeeded()),
                        count("failed", counts.failed()),
                        count("running", counts.running()),
                        count("skipped", counts.skipped()),
                        count("left", ReportText.tasksLeft(counts))));
    }

    private static Share count(String name, long count) {
        return new Share(name, name, count, ReportText.number(count));
    }

    private Html time() {
        Timeline timeline = spent.timeline();
        List<Html> figures = new ArrayList<>();
        figures.add(figure(ReportText.micros(timeline.runMicros()), "run time"));
        figures.add(figure(ReportText.micros(spent.taskMicros()), "task time"));
        if (spent.cpuMicros() > 0) {
            figures.add(figure(ReportText.micros(spent.cpuMicros()), "CPU time"));
        }
        if (spent.peakBytes() > 0) {
            figures.add(figure(ReportText.number(Math.max(1, spent.peakBytes() >> 20)) + " MiB", "largest task"));
        }
        long whole = Math.max(timeline.slotMicros(), spent.taskMicros());
        List<Share> shares = new ArrayList<>();
        for (AttemptKind kind : AttemptKind.values()) {
            shares.add(part(kind.label(), kind.label(), spent.micros(kind), whole));
        }
        shares.add(part("left", "idle", whole - spent.taskMicros(), whole));
        return card(figures, "Slot time", shares);
    }

    private static Share part(String cssClass, String label, long micros, long whole) {
        long percent = Math.round(100.0 * (double) micros / (double) Math.max(1, whole));
        return new Share(cssClass, label, micros, percent == 0 ? "<1%" : percent + "%");
    }

    private static Html figure(String value, String label) {
        return Html.of("<div><b>{}</b>{}</div>", value, label);
    }

    private static Html card(List<Html> figures, String caption, List<Share> allShares) {
        List<Share> shares =
                allShares.stream().filter(share -> share.amount > 0).toList();
        long whole = shares.stream().mapToLong(Share::amount).sum();
        return Html.of(
                "<section><div class=\"figures\">{}</div><div class=\"stack\">{}</div><p class=\"legend\"><b>{}</b>{}</p></section>\n",
                figures,
                shares.stream()
                        .map(share -> Html.of(
                                "<i class=\"{}\" style=\"width:{}\"></i>",
                                share.cssClass,
                                Html.percent(share.amount, whole)))
                        .toList(),
                caption,
                shares.stream()
                        .map(share -> Html.of(
                                "<span><i class=\"{}\"></i>{} {}</span>", share.cssClass, share.shown, share.label))
                        .toList());
    }

    private Html timeline() {
        Timeline timeline = spent.timeline();
        return Html.of(
                """
                <section><h2>Timeline <small>{}{}{} · drag to zoom, point at a task to name it</small>
                <button id="whole" hidden>Show all</button></h2>
                <noscript><p class="note">The timeline needs JavaScript.</p></noscript>
                <div id="chart"><canvas></canvas><div id="selection" hidden></div><div id="tip" hidden></div></div></section>
                <script id="timeline" type="application/json">{}</script>
                """,
                timeline.slots() + (timeline.slots() == 1 ? " slot" : " slots"),
                timeline.invocations() > 1 ? " · pauses before a resume are left out" : "",
                timeline.attemptsPerBar() > 1 ? " · a bar is up to " + timeline.attemptsPerBar() + " attempts" : "",
                Html.json(timeline.data()));
    }
}
