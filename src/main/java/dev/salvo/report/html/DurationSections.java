package dev.salvo.report.html;

import dev.salvo.report.ReportText;
import dev.salvo.system.Durations;
import dev.salvo.system.Excerpt;
import dev.salvo.task.AttemptStarted;
import java.util.ArrayList;
import java.util.List;

/** The page's histogram of durations, and its slowest tasks. */
final class DurationSections {
    private static final int BINS = 40;

    /** The share of the histogram's width that a label needs. */
    private static final double LABEL_ROOM = 0.11;

    private static final List<String> ROUND_TIMES = List.of(
            "1ms 2ms 5ms 10ms 20ms 50ms 100ms 200ms 500ms 1s 2s 5s 10s 30s 1m 2m 5m 10m 30m 1h 2h 6h 12h 1d 2d 7d"
                    .split(" "));

    private DurationSections() {}

    static Html of(TimeSpent spent, PageLabels labels) {
        return spent.durations().isEmpty()
                ? slowest(spent.slowest(), labels)
                : Html.of(
                        "<div class=\"pair\">{}{}</div>\n",
                        histogram(spent.durations()),
                        slowest(spent.slowest(), labels));
    }

    private static Html histogram(DurationHistogram durations) {
        List<DurationHistogram.Bin> bins = durations.bins(BINS);
        long tallest =
                bins.stream().mapToLong(DurationHistogram.Bin::total).max().orElse(1);
        return Html.of(
                """
                <section><h2>Durations <small>median {} · 95% within {} · logarithmic scale</small></h2>
                <div class="histogram"><span class="peak">{}</span>{}</div><div class="scale">{}</div></section>
                """,
                ReportText.micros(durations.quantile(0.5)),
                ReportText.micros(durations.quantile(0.95)),
                ReportText.number(tallest),
                bins.stream().map(bin -> column(bin, tallest)).toList(),
                scale(bins.get(0).fromMicros(), bins.get(BINS - 1).toMicros()));
    }

    /** Labels the axis with round times, or with its two ends if fewer than two round times lie on it. */
    private static List<Html> scale(long fromMicros, long toMicros) {
        List<Html> labels = new ArrayList<>();
        double free = 0;
        for (String time : ROUND_TIMES) {
            double micros = (double) Durations.parse(time).toNanos() / 1000;
            double place = Math.log(micros / (double) fromMicros) / Math.log((double) toMicros / (double) fromMicros);
            if (place >= free && place <= 1) {
                labels.add(label(time, place));
                free = place + LABEL_ROOM;
            }
        }
        return labels.size() > 1
                ? labels
                : List.of(label(ReportText.micros(fromMicros), 0), label(ReportText.micros(toMicros), 1));
    }

    private static Html label(String text, double place) {
        return Html.of("<span style=\"left:{}\">{}</span>", Html.percent(Math.round(place * 1000), 1000), text);
    }

    private static Html column(DurationHistogram.Bin bin, long tallest) {
        List<Html> parts = new ArrayList<>();
        bin.counts().forEach((kind, count) -> {
            if (count > 0) {
                parts.add(Html.of(
                        "<i class=\"{}\" style=\"height:{}\"></i>", kind.label(), Html.percent(count, tallest)));
            }
        });
        return Html.of(
                "<div title=\"{} to {}: {}\">{}</div>",
                ReportText.micros(bin.fromMicros()),
                ReportText.micros(bin.toMicros()),
                ReportText.number(bin.total()),
                parts);
    }

    /** Names a task by its values, since in a narrow column commands would be cut before they differ. */
    private static String values(AttemptStarted start, PageLabels labels) {
        if (labels.hasNames()) {
            return labels.task(start);
        }
        return start.values().isEmpty()
                ? ReportText.subject(start, 200)
                : Excerpt.of(String.join("  ", start.values()), 200);
    }

    private static Html slowest(List<TimeSpent.Span> spans, PageLabels labels) {
        List<Html> rows = spans.stream()
                .map(span -> Html.of(
                        """
                        <tr><td class="number">#{}<td><code title="{}">{}</code><td class="share" title="{}">\
                        <i class="{}" style="width:{}"></i><td class="time">{}
                        """,
                        span.start().task(),
                        ReportText.subject(span.start(), 1000),
                        values(span.start(), labels),
                        span.kind().label(),
                        span.kind().label(),
                        Html.percent(span.micros(), spans.get(0).micros()),
                        ReportText.micros(span.micros())))
                .toList();
        return Html.of(
                "<section><h2>Slowest tasks <small>by their values</small></h2><table>{}</table></section>\n", rows);
    }
}
