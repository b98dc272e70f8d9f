package dev.salvo.report.html;

import dev.salvo.history.kept.Keeping;
import dev.salvo.report.results.Cell;
import dev.salvo.report.results.ResultReader;
import dev.salvo.report.results.ResultRow;
import dev.salvo.system.Excerpt;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The last attempts of a run's tasks, gathered in one pass and in bounded memory. Outcomes are counted for every task.
 * Figures and durations are held for a random sample, which in all but a large run is every task too.
 */
final class Sweep {
    static final int SAMPLED_TASKS = 5000;
    static final int MOST_PARAMETERS = 20;
    static final int MOST_FIGURES = 20;
    static final int LONGEST_CELL = 60;

    private static final int LONGEST_FIGURE_NAME = 1000;

    /** A figure of one task. The text is safe to show, and the number is NaN unless the figure is a finite number. */
    record Reading(String text, double number) {
        static final Reading NONE = new Reading("", Double.NaN);
    }

    /** @param micros negative if the task did not run to an end */
    record Sampled(
            long task,
            String status,
            boolean succeeded,
            boolean failed,
            long micros,
            Map<Factor, Factor.Level> levels,
            Map<String, Reading> figures) {
        Reading figure(String name) {
            return figures.getOrDefault(name, Reading.NONE);
        }
    }

    private final PageLabels labels;
    private final Map<String, Factor> parameters = new LinkedHashMap<>();
    private final Factor slot;
    private final List<String> figures = new ArrayList<>();
    private final List<Sampled> sample = new ArrayList<>();
    private final Map<Keeping, Long> tasksByKeeping = new EnumMap<>(Keeping.class);

    /** Seeded, so that a run's report is the same each time. */
    private final Random random = new Random(1);

    private long tasks;
    private long succeeded;
    private long failed;
    private long tasksWithGaps;
    private boolean omitsParameters;
    private boolean omitsFigures;

    Sweep(PageLabels labels, List<String> parameterNames, List<String> captureNames) {
        this.labels = labels;
        slot = new Factor(labels.slotsAreGpus() ? "GPU" : "slot value", true);
        omitsParameters = parameterNames.size() > MOST_PARAMETERS;
        for (String name : parameterNames.subList(0, Math.min(MOST_PARAMETERS, parameterNames.size()))) {
            boolean isPosition = labels.parameters().columns().stream().noneMatch(column -> name.equals(column.name()));
            parameters.put(name, new Factor(isPosition ? "{" + name + "}" : name, false));
        }
        // What the user asked for comes before what the tasks happened to print.
        captureNames.forEach(this::admitFigure);
    }

    static Sweep of(ResultReader results, PageLabels labels) {
        Sweep sweep = new Sweep(
                labels,
                results.parameters(),
                results.captures().stream().map(capture -> capture.name()).toList());
        results.forEach(sweep::add);
        sweep.sample.sort(Comparator.comparingLong(Sampled::task));
        return sweep;
    }

    void add(ResultRow row) {
        tasks++;
        succeeded += row.succeeded() ? 1 : 0;
        failed += row.failed() ? 1 : 0;
        tasksWithGaps += row.mayMissFigures() ? 1 : 0;
        tasksByKeeping.merge(row.keeping(), 1L, Long::sum);
        Map<Factor, Factor.Level> levels = new HashMap<>();
        row.params().forEach((name, value) -> {
            Factor factor = parameters.get(name);
            if (factor != null) {
                levels.put(factor, factor.add(Cell.ofParameter(value), row));
            }
        });
        AttemptEnded end = row.end();
        String slotValue = end == null ? null : labels.slotValue(end.start());
        if (slotValue != null) {
            levels.put(slot, slot.add(Cell.ofText(slotValue), row));
        }
        row.figures().keySet().forEach(this::admitFigure);
        // Reservoir sampling: each task so far has the same chance of being in the sample.
        if (sample.size() < SAMPLED_TASKS) {
            sample.add(sampled(row, levels));
        } else {
            long place = random.nextLong(tasks);
            if (place < SAMPLED_TASKS) {
                sample.set((int) place, sampled(row, levels));
            }
        }
    }

    private void admitFigure(String name) {
        if (figures.contains(name)) {
            return;
        }
        if (figures.size() < MOST_FIGURES && name.length() <= LONGEST_FIGURE_NAME) {
            figures.add(name);
        } else {
            omitsFigures = true;
        }
    }

    private Sampled sampled(ResultRow row, Map<Factor, Factor.Level> levels) {
        Map<String, Reading> readings = new HashMap<>();
        for (String name : figures) {
            Cell cell = row.figures().getOrDefault(name, Cell.EMPTY);
            if (!cell.isEmpty()) {
                readings.put(name, new Reading(Excerpt.of(cell.text(), LONGEST_CELL), finiteNumber(cell)));
            }
        }
        return new Sampled(row.task(), row.status(), row.succeeded(), row.failed(), runMicros(row), levels, readings);
    }

    static double finiteNumber(Cell cell) {
        double number = cell.number().orElse(Double.NaN);
        return Double.isFinite(number) ? number : Double.NaN;
    }

    /** Negative for an attempt that is running, was interrupted or never had a process: its time would mislead. */
    static long runMicros(ResultRow row) {
        AttemptEnded end = row.end();
        if (end == null) {
            return -1;
        }
        Outcome.Status status = end.outcome().status();
        boolean ran = status == Outcome.Status.SUCCEEDED
                || status == Outcome.Status.FAILED
                || status == Outcome.Status.TIMED_OUT;
        return ran ? end.duration().toNanos() / 1000 : -1;
    }

    List<Factor> parameters() {
        return List.copyOf(parameters.values());
    }

    /** The parameters, and the slot's value, that are not the same in all tasks. */
    List<Factor> varyingFactors() {
        return Stream.concat(parameters.values().stream(), Stream.of(slot))
                .filter(Factor::varies)
                .toList();
    }

    List<String> figures() {
        return figures;
    }

    /** In task order. */
    List<Sampled> sample() {
        return sample;
    }

    long tasks() {
        return tasks;
    }

    boolean isSampled() {
        return tasks > sample.size();
    }

    long succeeded() {
        return succeeded;
    }

    long failed() {
        return failed;
    }

    /** How many tasks may have a figure in a part of their output that was not kept. */
    long tasksWithGaps() {
        return tasksWithGaps;
    }

    Map<Keeping, Long> tasksByKeeping() {
        return tasksByKeeping;
    }

    boolean omitsParameters() {
        return omitsParameters;
    }

    boolean omitsFigures() {
        return omitsFigures;
    }
}
