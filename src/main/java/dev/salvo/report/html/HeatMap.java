package dev.salvo.report.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The mean of one figure for each pair of values of two parameters. */
final class HeatMap {
    private static final int MOST_LEVELS = 20;

    private final Sweep sweep;
    private final Series series;
    private final Factor down;
    private final Factor across;
    private final Axis shades;

    private HeatMap(Sweep sweep, Series series, Factor down, Factor across) {
        this.sweep = sweep;
        this.series = series;
        this.down = down;
        this.across = across;
        shades = Axis.of(down.levels().stream()
                .map(row -> series.at(down, row))
                .flatMapToDouble(row ->
                        across.levels().stream().flatMapToDouble(column -> row.at(across, column).mean().stream())));
    }

    /** Of more than two parameters it takes the two that move the figure most, so a seed is averaged away. */
    static Html of(Sweep sweep, Series series, List<Factor> parameters) {
        List<Factor> pair = parameters.stream()
                .filter(factor -> factor.hasAtMost(MOST_LEVELS))
                .sorted(Comparator.comparingDouble(series::effectOf).reversed())
                .limit(2)
                // The parameter with more values goes down the page, where there is always room.
                .sorted(Comparator.<Factor>comparingInt(
                                factor -> -factor.levels().size())
                        .thenComparingInt(parameters::indexOf))
                .toList();
        if (pair.size() < 2
                || series.tasks().stream()
                        .noneMatch(task -> task.levels().keySet().containsAll(pair))) {
            return Html.NONE;
        }
        String others = parameters.stream()
                .filter(factor -> !pair.contains(factor))
                .map(Factor::name)
                .collect(Collectors.joining(", "));
        return new HeatMap(sweep, series, pair.get(0), pair.get(1)).html(others);
    }

    private Html html(String otherParameters) {
        return Html.of(
                """
                <figure class="heat{}"><div><table><tr><td><th colspan="{}" class="name">{}<tr><th class="name">{}{}
                {}</table></div><figcaption>{}{}</figcaption></figure>
                """,
                across.levels().size() > 5 ? " wide" : "",
                across.levels().size(),
                across.name(),
                down.name(),
                across.levels().stream().map(HeatMap::heading).toList(),
                down.levels().stream().map(this::row).toList(),
                otherParameters.isEmpty() ? series.label() : "mean over " + otherParameters,
                shades.isLogarithmic() ? " · logarithmic shades" : "");
    }

    private static Html heading(Factor.Level level) {
        return Html.of("<th title=\"{}\">{}", level.label(), level.label());
    }

    private Html row(Factor.Level row) {
        Series inRow = series.at(down, row);
        List<Sweep.Sampled> failures = sweep.sample().stream()
                .filter(task -> task.failed() && row.equals(task.levels().get(down)))
                .toList();
        List<Html> cells = new ArrayList<>();
        for (Factor.Level column : across.levels()) {
            long failed = failures.stream()
                    .filter(task -> column.equals(task.levels().get(across)))
                    .count();
            cells.add(cell(inRow.at(across, column), failed));
        }
        return Html.of("<tr>{}{}\n", heading(row), cells);
    }

    private Html cell(Series tasks, long failed) {
        if (tasks.mean().isEmpty()) {
            return failed > 0 ? Html.of("<td class=\"bad\">{} failed", failed) : Html.of("<td class=\"none\">–");
        }
        double mean = tasks.mean().getAsDouble();
        double place = shades.place(mean);
        return Html.of(
                "<td title=\"mean of {}{}\" style=\"background:{};color:{}\">{}",
                tasks.tasks().size(),
                failed > 0 ? ", without " + failed + " that failed" : "",
                String.format(Locale.ROOT, "hsl(%.0f,62%%,%.0f%%)", 200 + 18 * place, 94 - 66 * place),
                place > 0.68 ? "#fff" : "#10161f",
                shades.rounded(mean));
    }
}
