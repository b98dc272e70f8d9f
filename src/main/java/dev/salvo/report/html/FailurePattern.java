package dev.salvo.report.html;

import static dev.salvo.report.ReportText.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Says which values a run's failures have in common, if that is more than chance would give. It gives counts and names
 * no cause, since a run cannot tell a cause from something that goes with it.
 *
 * @param sentence such as "All 12 failures have batch=512."
 * @param evidence how the tasks with each of those values fared, and the others
 */
record FailurePattern(String sentence, String evidence) {
    /** The least share of the failures that a value must have. */
    private static final double LEAST_SHARE = 0.9;

    /** A pattern is left out if failures that strike at random might give one as strong more often than this. */
    private static final double MOST_CHANCE = 0.05;

    private record Shared(Factor factor, Factor.Level level) {
        String text() {
            return factor.describe(level);
        }
    }

    static Optional<FailurePattern> of(Sweep sweep) {
        long failed = sweep.failed();
        long ended = failed + sweep.succeeded();
        if (failed < 2) {
            return Optional.empty();
        }
        List<Shared> found = new ArrayList<>();
        for (Factor factor : sweep.varyingFactors()) {
            List<Factor.Level> levels = factor.isCounted() ? factor.levels() : List.of();
            for (Factor.Level level : levels) {
                if (standsOut(level, levels.size(), failed, ended)) {
                    found.add(new Shared(factor, level));
                }
            }
        }
        // Two values are joined by "and" only if every failure has both. Otherwise they may cover different failures.
        List<Shared> inAll =
                found.stream().filter(shared -> shared.level.failed == failed).toList();
        if (!inAll.isEmpty()) {
            return Optional.of(of(failed == 2 ? "Both" : "All " + number(failed), inAll, failed, ended));
        }
        return found.stream()
                .reduce((best, other) -> other.level.failed > best.level.failed ? other : best)
                .map(best -> of(number(best.level.failed) + " of the " + number(failed), List.of(best), failed, ended));
    }

    private static FailurePattern of(String howMany, List<Shared> values, long failed, long ended) {
        return new FailurePattern(
                howMany + " failures have " + values.stream().map(Shared::text).collect(Collectors.joining(" and "))
                        + ".",
                values.stream().map(shared -> evidence(shared, failed, ended)).collect(Collectors.joining(" ")));
    }

    private static String evidence(Shared shared, long failed, long ended) {
        Factor.Level level = shared.level;
        return "With " + shared.text() + ", " + number(level.failed) + " of " + number(level.ended())
                + " finished tasks failed; without it, " + number(failed - level.failed) + " of "
                + number(ended - level.ended()) + ".";
    }

    private static boolean standsOut(Factor.Level level, int levels, long failed, long ended) {
        if (level.ended() == ended || (double) level.failed < LEAST_SHARE * (double) failed) {
            return false;
        }
        // A value that splits the failures from the successes exactly is worth naming even in a run of four tasks.
        boolean splitsExactly = level.failed == failed && level.succeeded == 0;
        return splitsExactly || levels * chance(level, failed, ended) <= MOST_CHANCE;
    }

    /**
     * An upper bound on the chance that so many failures fall on the level's tasks if failures strike at random. It is
     * the number of ways to choose so many failures, times the chance that all the chosen ones fall on those tasks.
     */
    private static double chance(Factor.Level level, long failed, long ended) {
        double logarithm = 0;
        for (long i = 0; i < level.failed; i++) {
            logarithm += Math.log((double) (failed - i) / (double) (level.failed - i))
                    + Math.log((double) (level.ended() - i) / (double) (ended - i));
        }
        return Math.exp(logarithm);
    }

    Html html() {
        return Html.of("<section class=\"finding\"><b>{}</b><p class=\"note\">{}</p></section>\n", sentence, evidence);
    }
}
