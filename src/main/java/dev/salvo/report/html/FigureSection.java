package dev.salvo.report.html;

import dev.salvo.history.kept.Keeping;
import dev.salvo.report.ReportText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The figures that tasks printed: each against each parameter, as a heat map, and what the pictures leave out. */
final class FigureSection {
    private static final int FIGURES_DRAWN = 8;
    private static final int PARAMETERS_DRAWN = 8;

    private FigureSection() {}

    static Html of(Sweep sweep) {
        if (sweep.figures().isEmpty()) {
            return Html.NONE;
        }
        List<Factor> varying =
                sweep.parameters().stream().filter(Factor::varies).toList();
        List<Series> numeric = sweep.figures().stream()
                .map(name -> Series.of(sweep, name))
                .filter(series -> !series.tasks().isEmpty() && !repeatsParameter(series, sweep))
                .toList();
        List<Series> drawn = varying.isEmpty()
                ? List.of()
                : numeric.stream().limit(FIGURES_DRAWN).toList();
        List<Factor> against = varying.stream()
                .filter(FigureChart::canDraw)
                .limit(PARAMETERS_DRAWN)
                .toList();
        List<Html> notes = missingOutput(sweep);
        if (!drawn.isEmpty()) {
            notes.addAll(omissions(
                    sweep,
                    numeric,
                    varying.stream().filter(factor -> !against.contains(factor)).toList()));
        }
        List<Html> charts = drawn.stream()
                .map(series -> charts(sweep, series, against, varying))
                .toList();
        if (charts.isEmpty() && notes.isEmpty()) {
            return Html.NONE;
        }
        return Html.of(
                "<section id=\"figures\"><h2>Figures <small>of the tasks that succeeded · a dot is a task, and a ring is a mean</small></h2>{}{}</section>\n",
                charts,
                notes);
    }

    /** Programs often print their settings beside their results. */
    private static boolean repeatsParameter(Series series, Sweep sweep) {
        return sweep.parameters().stream()
                .filter(factor -> factor.name().equals(series.name()))
                .anyMatch(factor -> series.tasks().stream().allMatch(task -> {
                    Factor.Level level = task.levels().get(factor);
                    return level != null && level.number == series.of(task);
                }));
    }

    private static Html charts(Sweep sweep, Series series, List<Factor> against, List<Factor> varying) {
        Axis range = series.axis();
        long without = sweep.sample().stream().filter(Sweep.Sampled::succeeded).count()
                - series.tasks().size();
        return Html.of(
                "<h3>{} <small>{} to {}{}{}</small></h3><div class=\"charts\">{}{}</div>\n",
                series.label(),
                range.rounded(range.low()),
                range.rounded(range.high()),
                range.isLogarithmic() ? " · logarithmic scale" : "",
                without == 0 ? "" : " · missing or not a finite number in " + tasks(without),
                against.stream().map(factor -> FigureChart.of(series, factor)).toList(),
                HeatMap.of(sweep, series, varying));
    }

    private static List<Html> missingOutput(Sweep sweep) {
        List<Html> notes = new ArrayList<>();
        sweep.tasksByKeeping().forEach((keeping, count) -> {
            if (keeping != Keeping.KEPT) {
                notes.add(Html.note("The output of " + tasks(count) + " is not there to take figures from: "
                        + keeping.reason() + "."));
            }
        });
        if (sweep.tasksWithGaps() > 0) {
            notes.add(Html.note("In " + tasks(sweep.tasksWithGaps())
                    + ", a figure or a later value of it may be in a part of the output that was not kept."));
        }
        for (String name : sweep.figures()) {
            if (sweep.sample().stream().noneMatch(task -> task.figures().containsKey(name))) {
                notes.add(Html.note("No task in the table has a value for "
                        + Series.of(sweep, name).label() + "."));
            }
        }
        return notes;
    }

    private static List<Html> omissions(Sweep sweep, List<Series> numeric, List<Factor> notDrawn) {
        List<Html> notes = new ArrayList<>();
        if (sweep.isSampled()) {
            notes.add(Html.note("Ranges and means are from " + ReportText.number(Sweep.SAMPLED_TASKS) + " of the "
                    + tasks(sweep.tasks()) + ", chosen at random."));
        }
        if (numeric.stream().anyMatch(series -> series.tasks().size() > FigureChart.MOST_DOTS)) {
            notes.add(Html.note("A chart has dots for " + FigureChart.MOST_DOTS + " tasks, chosen at random."));
        }
        if (numeric.size() > FIGURES_DRAWN) {
            notes.add(Html.note("Only the first " + FIGURES_DRAWN + " figures are drawn."));
        }
        if (!notDrawn.isEmpty()) {
            notes.add(Html.note("Too many values, or too many parameters, for a chart against: "
                    + notDrawn.stream().map(Factor::name).collect(Collectors.joining(", ")) + "."));
        }
        return notes;
    }

    private static String tasks(long count) {
        return ReportText.number(count) + (count == 1 ? " task" : " tasks");
    }
}
