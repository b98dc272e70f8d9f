package dev.salvo.report.html;

import dev.salvo.system.Excerpt;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;

/**
 * One figure against one parameter, as SVG, with a dot for each task. A few values stand evenly spaced, each with its
 * mean. Many values must be numbers, and make a scatter plot.
 */
final class FigureChart {
    static final int MOST_DOTS = 300;

    private static final int MOST_COLUMNS = 16;
    private static final int LONGEST_LABEL = 12;

    // In the units of the viewBox.
    private static final double WIDTH = 320;
    private static final double HEIGHT = 200;
    private static final double RIGHT = WIDTH - 8;
    private static final double TOP = 10;
    private static final double CHARACTER_WIDTH = 6.4;
    private static final double MARGIN = 8;

    private final Series series;
    private final Factor factor;
    private final Axis vertical;
    private final double left;
    private final boolean slantsLabels;
    private final double bottom;
    private final List<Html> shapes = new ArrayList<>();

    private FigureChart(Series series, Factor factor) {
        this.series = series.where(task -> task.levels().containsKey(factor));
        this.factor = factor;
        vertical = series.axis();
        left = 12
                + CHARACTER_WIDTH
                        * vertical.ticks().stream()
                                .mapToInt(tick -> Axis.text(tick).length())
                                .max()
                                .orElse(0);
        double room = (RIGHT - left) / factor.levels().size();
        slantsLabels = factor.hasAtMost(MOST_COLUMNS)
                && factor.levels().stream().anyMatch(level -> label(level).length() * CHARACTER_WIDTH + 4 > room);
        bottom = HEIGHT - (slantsLabels ? 58 : 22);
    }

    static boolean canDraw(Factor factor) {
        return factor.hasAtMost(MOST_COLUMNS) || factor.isNumeric();
    }

    static Html of(Series series, Factor factor) {
        FigureChart chart = new FigureChart(series, factor);
        if (chart.series.tasks().isEmpty()) {
            return Html.NONE;
        }
        chart.drawGrid();
        if (factor.hasAtMost(MOST_COLUMNS)) {
            chart.drawColumns();
        } else {
            chart.drawScatter();
        }
        return Html.of(
                "<figure><svg viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"{} against {}\">{}</svg><figcaption>{}</figcaption></figure>\n",
                (int) WIDTH,
                (int) HEIGHT,
                series.label(),
                factor.name(),
                chart.shapes,
                factor.name());
    }

    private void drawGrid() {
        for (BigDecimal tick : vertical.ticks()) {
            String y = unit(y(tick.doubleValue()));
            shapes.add(Html.of(
                    "<path class=\"grid\" d=\"M{} {}H{}\"/><text class=\"end\" x=\"{}\" y=\"{}\" dy=\"4\">{}</text>",
                    unit(left),
                    y,
                    unit(RIGHT),
                    unit(left - 6),
                    y,
                    Axis.text(tick)));
        }
    }

    private void drawColumns() {
        List<Factor.Level> levels = factor.levels();
        double room = (RIGHT - left) / levels.size();
        // Dots are spread sideways by task number, so that equal figures do not hide each other.
        drawDots(task -> left
                + room * (levels.indexOf(levelOf(task)) + 0.5)
                + Math.min(room / 2, 22) * ((double) task.task() * 0.618034 % 1 - 0.5));
        StringJoiner line = new StringJoiner(" ");
        List<Html> means = new ArrayList<>();
        for (int i = 0; i < levels.size(); i++) {
            Factor.Level level = levels.get(i);
            double x = left + room * (i + 0.5);
            drawLabel(x, label(level), level.label());
            Series group = series.at(factor, level);
            group.mean().ifPresent(mean -> {
                line.add(unit(x) + "," + unit(y(mean)));
                means.add(Html.of(
                        "<circle class=\"mean\" cx=\"{}\" cy=\"{}\" r=\"4\"><title>{}: {} (mean of {})</title></circle>",
                        unit(x),
                        unit(y(mean)),
                        factor.describe(level),
                        vertical.rounded(mean),
                        group.tasks().size()));
            });
        }
        // A line between values that are not numbers would suggest an order that they lack.
        if (factor.isNumeric()) {
            shapes.add(Html.of("<polyline points=\"{}\"/>", line));
        }
        shapes.addAll(means);
    }

    private void drawScatter() {
        Axis horizontal = Axis.of(series.tasks().stream().mapToDouble(task -> levelOf(task).number));
        double from = left + MARGIN;
        double width = RIGHT - 2 * MARGIN - from;
        for (BigDecimal tick : horizontal.ticks()) {
            drawLabel(from + width * horizontal.place(tick.doubleValue()), Axis.text(tick), Axis.text(tick));
        }
        drawDots(task -> from + width * horizontal.place(levelOf(task).number));
    }

    private void drawDots(ToDoubleFunction<Sweep.Sampled> x) {
        for (Sweep.Sampled task : series.thinnedTo(MOST_DOTS)) {
            shapes.add(Html.of(
                    "<circle cx=\"{}\" cy=\"{}\" r=\"2.6\"><title>#{}: {}</title></circle>",
                    unit(x.applyAsDouble(task)),
                    unit(y(series.of(task))),
                    task.task(),
                    task.figure(series.name()).text()));
        }
    }

    private void drawLabel(double x, String text, String whole) {
        shapes.add(Html.of(
                "<text class=\"{}\" transform=\"translate({} {}){}\">{}<title>{}</title></text>",
                slantsLabels ? "end" : "middle",
                unit(x),
                unit(bottom + 15),
                slantsLabels ? " rotate(-35)" : "",
                text,
                whole));
    }

    private static String label(Factor.Level level) {
        return Excerpt.ofEnd(level.label(), LONGEST_LABEL);
    }

    private Factor.Level levelOf(Sweep.Sampled task) {
        return Objects.requireNonNull(task.levels().get(factor));
    }

    private double y(double figure) {
        return bottom - MARGIN / 2 - vertical.place(figure) * (bottom - MARGIN / 2 - TOP);
    }

    private static String unit(double coordinate) {
        return String.format(Locale.ROOT, "%.1f", coordinate);
    }
}
