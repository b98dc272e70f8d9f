package dev.salvo.report;

import java.util.ArrayList;
import java.util.List;

/** The page's spread of durations, and its slowest tasks. */
final class DurationSections {
    private static final int BINS = 40;
    private static final int BINS_PER_LABEL = 8;

    private DurationSections() {}

    static Html of(TimeSpent spent) {
        return spent.spread().isEmpty()
                ? slowest(spent.slowest())
                : Html.of("<div class=\"pair\">{}{}</div>\n", histogram(spent.spread()), slowest(spent.slowest()));
    }

    private static Html histogram(Spread spread) {
        List<Spread.Bin> bins = spread.bins(BINS);
        long tallest = bins.stream().mapToLong(Spread.Bin::total).max().orElse(1);
        List<Html> labels = new ArrayList<>();
        for (int i = BINS_PER_LABEL / 2; i < BINS; i += BINS_PER_LABEL) {
            labels.add(Html.of("<span>{}</span>", Words.micros(bins.get(i).fromMicros())));
        }
        return Html.of(
                """
                <section><h2>Durations <small>median {} · 95% within {} · logarithmic scale</small></h2>
                <div class="histogram"><span class="peak">{}</span>{}</div><div class="scale">{}</div></section>
                """,
                Words.micros(spread.quantile(0.5)),
                Words.micros(spread.quantile(0.95)),
                Words.number(tallest),
                bins.stream().map(bin -> column(bin, tallest)).toList(),
                labels);
    }

    private static Html column(Spread.Bin bin, long tallest) {
        List<Html> parts = new ArrayList<>();
        bin.counts().forEach((kind, count) -> {
            if (count > 0) {
                parts.add(Html.of(
                        "<i class=\"{}\" style=\"height:{}\"></i>", kind.cssClass(), Html.percent(count, tallest)));
            }
        });
        return Html.of(
                "<div title=\"{} to {}: {}\">{}</div>",
                Words.micros(bin.fromMicros()),
                Words.micros(bin.toMicros()),
                Words.number(bin.total()),
                parts);
    }

    private static Html slowest(List<TimeSpent.Span> spans) {
        List<Html> rows = spans.stream()
                .map(span -> Html.of(
                        """
                        <tr><td class="number">#{}<td><code title="{}">{}</code><td class="share" title="{}">\
                        <i class="{}" style="width:{}"></i><td class="time">{}
                        """,
                        span.start().task(),
                        Words.what(span.start(), 1000),
                        Words.what(span.start(), 200),
                        span.kind().label(),
                        span.kind().cssClass(),
                        Html.percent(span.micros(), spans.get(0).micros()),
                        Words.micros(span.micros())))
                .toList();
        return Html.of("<section><h2>Slowest tasks</h2><table>{}</table></section>\n", rows);
    }
}
