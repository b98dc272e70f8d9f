package dev.salvo.report.html;

import dev.salvo.system.Excerpt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Predicate;

/**
 * One figure, in the sampled tasks that succeeded and printed it as a finite number. What a failed task printed last
 * is rarely its result, so it is not drawn.
 */
record Series(String name, List<Sweep.Sampled> tasks) {
    static Series of(Sweep sweep, String name) {
        return new Series(
                name,
                sweep.sample().stream()
                        .filter(task -> task.succeeded()
                                && !Double.isNaN(task.figure(name).number()))
                        .toList());
    }

    String label() {
        return Excerpt.of(name, Sweep.LONGEST_CELL);
    }

    double of(Sweep.Sampled task) {
        return task.figure(name).number();
    }

    Axis axis() {
        return Axis.of(tasks.stream().mapToDouble(this::of));
    }

    Series where(Predicate<Sweep.Sampled> test) {
        return new Series(name, tasks.stream().filter(test).toList());
    }

    Series at(Factor factor, Factor.Level level) {
        return where(task -> level.equals(task.levels().get(factor)));
    }

    /** At most this many of the tasks, chosen at random, since every nth task of a product would share some values. */
    List<Sweep.Sampled> thinnedTo(int count) {
        if (tasks.size() <= count) {
            return tasks;
        }
        List<Sweep.Sampled> shuffled = new ArrayList<>(tasks);
        Collections.shuffle(shuffled, new Random(1));
        return shuffled.subList(0, count);
    }

    OptionalDouble mean() {
        if (tasks.isEmpty()) {
            return OptionalDouble.empty();
        }
        // Divided first so that the sum cannot overflow, and held within the range against rounding errors.
        double mean =
                tasks.stream().mapToDouble(task -> of(task) / tasks.size()).sum();
        Axis range = axis();
        return OptionalDouble.of(Math.max(range.low(), Math.min(range.high(), mean)));
    }

    /** How much the means of a factor's values differ: the mean square between groups, as in an analysis of variance. */
    double effectOf(Factor factor) {
        double overall = mean().orElse(0);
        double squares = 0;
        for (Factor.Level level : factor.levels()) {
            Series group = at(factor, level);
            squares += group.tasks.size() * Math.pow(group.mean().orElse(overall) - overall, 2);
        }
        return squares / (factor.levels().size() - 1);
    }
}
