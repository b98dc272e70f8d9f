package dev.salvo.report.html;

import dev.salvo.report.ReportText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.Collectors;

/** For each value of each parameter, the share of its tasks that failed and the spread of their durations. */
final class ParameterSection {
    private static final int LEVELS_SHOWN = 24;

    private final Sweep sweep;

    /** One scale for all parameters, so that their rows can be compared. */
    private final Axis durations;

    private ParameterSection(Sweep sweep, List<Factor> factors) {
        this.sweep = sweep;
        LongSummaryStatistics micros = new LongSummaryStatistics();
        for (Factor factor : factors) {
            factor.levels().stream().filter(ParameterSection::hasDurations).forEach(level -> {
                micros.accept(Math.max(1, level.shortestMicros));
                micros.accept(Math.max(1, level.longestMicros));
            });
        }
        durations = micros.getCount() == 0
                ? new Axis(1, 1, true)
                : new Axis((double) micros.getMin(), (double) micros.getMax(), true);
    }

    static Html of(Sweep sweep) {
        List<Factor> shown = sweep.varyingFactors().stream()
                .filter(ParameterSection::isWorthShowing)
                .toList();
        if (shown.isEmpty()) {
            return Html.NONE;
        }
        ParameterSection section = new ParameterSection(sweep, shown);
        return Html.of(
                """
                <section id="parameters"><h2>By parameter <small>last attempts · durations from {} to {}, logarithmic: \
                range, middle half and median</small></h2><div class="factors">{}</div>{}</section>
                """,
                ReportText.micros((long) section.durations.low()),
                ReportText.micros((long) section.durations.high()),
                shown.stream().map(section::table).toList(),
                section.notes());
    }

    /** A long list of values with one task each, such as file names, would only repeat the lists of tasks. */
    private static boolean isWorthShowing(Factor factor) {
        return factor.hasAtMost(LEVELS_SHOWN)
                || (factor.isCounted() && factor.levels().stream().anyMatch(level -> level.ended() > 1));
    }

    private static boolean hasDurations(Factor.Level level) {
        return level.shortestMicros <= level.longestMicros;
    }

    private List<Html> notes() {
        List<Html> notes = new ArrayList<>();
        String omitted = sweep.varyingFactors().stream()
                .filter(factor -> !isWorthShowing(factor))
                .map(Factor::name)
                .collect(Collectors.joining(", "));
        if (!omitted.isEmpty()) {
            notes.add(Html.note("Too many different values to list: " + omitted + "."));
        }
        if (sweep.omitsParameters()) {
            notes.add(Html.note("Only the first " + Sweep.MOST_PARAMETERS + " parameters were looked at."));
        }
        if (sweep.isSampled()) {
            notes.add(Html.note("Counts and ranges cover all tasks. Medians and middle halves are from "
                    + ReportText.number(Sweep.SAMPLED_TASKS) + " chosen at random."));
        }
        return notes;
    }

    private Html table(Factor factor) {
        List<Factor.Level> levels = factor.levels();
        Html note = Html.NONE;
        if (levels.size() > LEVELS_SHOWN) {
            note = Html.note("The " + LEVELS_SHOWN + " of " + ReportText.number(levels.size())
                    + " values with the most failures, and then the longest tasks.");
            levels = levels.stream()
                    .sorted(Comparator.<Factor.Level>comparingLong(level -> -level.failed)
                            .thenComparingLong(level -> -level.longestMicros))
                    .limit(LEVELS_SHOWN)
                    .toList();
        }
        return Html.of(
                """
                <div><table class="factor"><tr><th class="value" title="{}">{}<th class="rate"><th class="count">failed\
                <th class="spread">duration<th class="time">median
                {}</table>{}</div>
                """,
                factor.name(),
                factor.name(),
                levels.stream().map(level -> row(factor, level)).toList(),
                note);
    }

    private Html row(Factor factor, Factor.Level level) {
        long[] micros = sweep.sample().stream()
                .filter(task -> level.equals(task.levels().get(factor)) && task.micros() >= 0)
                .mapToLong(Sweep.Sampled::micros)
                .sorted()
                .toArray();
        return Html.of(
                """
                <tr><td><code title="{}">{}</code><td class="rate"><span class="left"><i class="failed" style="width:{}"></i></span>\
                <td class="count {}">{}/{}<td class="spread">{}<td class="time">{}
                """,
                level.label(),
                level.label(),
                Html.percent(level.failed, level.ended()),
                level.failed > 0 ? "bad" : "none",
                ReportText.number(level.failed),
                ReportText.number(level.ended()),
                hasDurations(level) ? spread(level, micros) : Html.NONE,
                micros.length == 0 ? "" : ReportText.micros(quantile(micros, 0.5)));
    }

    private Html spread(Factor.Level level, long[] micros) {
        List<Html> parts = new ArrayList<>(List.of(span("range", level.shortestMicros, level.longestMicros)));
        if (micros.length > 0) {
            parts.add(span("half", quantile(micros, 0.25), quantile(micros, 0.75)));
            parts.add(span("median", quantile(micros, 0.5), quantile(micros, 0.5)));
        }
        return Html.of(
                "<span title=\"{} to {}\">{}</span>",
                ReportText.micros(level.shortestMicros),
                ReportText.micros(level.longestMicros),
                parts);
    }

    private Html span(String cssClass, long fromMicros, long toMicros) {
        double from = durations.place((double) Math.max(1, fromMicros));
        double to = durations.place((double) Math.max(1, toMicros));
        return Html.of(
                "<i class=\"{}\" style=\"left:{};width:{}\"></i>",
                cssClass,
                Html.percent(from),
                Html.percent(to - from));
    }

    private static long quantile(long[] sorted, double share) {
        double index = share * (sorted.length - 1);
        long below = sorted[(int) index];
        return below + Math.round((index % 1) * (double) (sorted[(int) Math.ceil(index)] - below));
    }
}
