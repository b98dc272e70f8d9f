package dev.salvo.report.results;

import dev.salvo.system.Excerpt;
import dev.salvo.task.Masker;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code --mean-over}: one row for the rows that differ only in some parameters, with each figure's mean and spread. */
final class MergedRows {
    /** Fewer digits than a double has, so that the mean of 0.1 and 0.2 reads 0.15. */
    private static final MathContext MEAN_DIGITS = new MathContext(12);

    private static final MathContext DEVIATION_DIGITS = new MathContext(6);

    private final ResultColumns columns;
    private final List<String> keys;
    private final List<String> measures;
    private final Map<List<Cell>, Group> groups = new LinkedHashMap<>();
    private boolean hasRepeats;

    /** @param over the parameters in which the rows of a group may differ */
    MergedRows(ResultTable table, ResultColumns columns, List<String> over) {
        this.columns = columns;
        keys = columns.parameters().stream()
                .filter(name -> !over.contains(name))
                .toList();
        measures = Stream.concat(columns.figures().stream(), Stream.of(columns.seconds()))
                .toList();
        int firstMeasure = keys.size() + over.size();
        table.select(Stream.of(keys, over, measures).flatMap(List::stream).toList())
                .rows()
                .forEach(row -> {
                    Group group = groups.computeIfAbsent(
                            List.copyOf(row.subList(0, keys.size())), key -> new Group(measures.size()));
                    hasRepeats |= !group.members.add(List.copyOf(row.subList(keys.size(), firstMeasure)));
                    group.add(row.subList(firstMeasure, row.size()));
                });
    }

    /** The other parameters, each figure and its deviation, the count, and last the seconds and their deviation. */
    ResultTable table() {
        List<String> names = new ArrayList<>(keys);
        for (String measure : measures) {
            names.add(measure);
            names.add(columns.unique(measure + "_sd", "salvo_"));
        }
        names.add(names.size() - 2, columns.unique("count", "salvo_"));
        return new ResultTable(
                names,
                sink -> groups.forEach((key, group) -> {
                    List<Cell> row = new ArrayList<>(key);
                    for (Mean mean : group.means) {
                        row.add(mean.mean());
                        row.add(mean.deviation());
                    }
                    row.add(row.size() - 2, Cell.ofNumber(group.count));
                    sink.accept(row);
                }));
    }

    /** Sentences on where a mean is not what it seems. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        List<String> partial = IntStream.range(0, measures.size())
                .filter(i -> groups.values().stream().anyMatch(group -> group.isPartial(i)))
                .mapToObj(measures::get)
                .toList();
        if (!partial.isEmpty()) {
            warnings.add("some merged tasks have no number for " + Excerpt.of(String.join(", ", partial))
                    + ", so those means are of fewer tasks than the count says.");
        }
        if (groups.keySet().stream()
                .flatMap(List::stream)
                .anyMatch(cell -> cell.text().contains(Masker.MASK))) {
            warnings.add("tasks that differ only in a secret are merged too, as its values are masked.");
        } else if (hasRepeats) {
            warnings.add("some merged tasks have the same value of every parameter, as after a change of a checkpoint's"
                    + " command. Each of them counts. --task chooses among them.");
        }
        return warnings;
    }

    private static final class Group {
        final Set<List<Cell>> members = new HashSet<>();
        final List<Mean> means;
        long count;

        Group(int measures) {
            means = Stream.generate(Mean::new).limit(measures).toList();
        }

        void add(List<Cell> cells) {
            count++;
            for (int i = 0; i < cells.size(); i++) {
                means.get(i).add(cells.get(i));
            }
        }

        boolean isPartial(int measure) {
            return means.get(measure).numbers > 0 && means.get(measure).numbers < count;
        }
    }

    /** Welford's running mean and variance, which stay accurate where the values are large and close together. */
    private static final class Mean {
        long numbers;
        double mean;
        double squares;

        /** The sum of the NaNs and infinities, or 0 if there were none. A run that diverged must show in the mean. */
        double notFinite;

        /** The text that all cells have, which stands in for the mean of a column without numbers. */
        @Nullable
        Cell common;

        void add(Cell cell) {
            common = common == null || common.equals(cell) ? cell : Cell.EMPTY;
            OptionalDouble number = cell.number();
            if (number.isEmpty()) {
                return;
            }
            double value = number.getAsDouble();
            numbers++;
            if (Double.isFinite(value)) {
                double step = value - mean;
                mean += step / numbers;
                squares += step * (value - mean);
            } else {
                notFinite += value;
            }
        }

        Cell mean() {
            if (numbers == 0) {
                return common == null ? Cell.EMPTY : common;
            }
            return cellOf(notFinite == 0 ? mean : notFinite, MEAN_DIGITS);
        }

        /** Of a sample, so it divides by one less than the count. */
        Cell deviation() {
            if (numbers < 2) {
                return Cell.EMPTY;
            }
            return cellOf(notFinite == 0 ? Math.sqrt(squares / (numbers - 1)) : Double.NaN, DEVIATION_DIGITS);
        }

        private static Cell cellOf(double value, MathContext digits) {
            if (!Double.isFinite(value)) {
                return Cell.ofText(Double.toString(value));
            }
            BigDecimal rounded = new BigDecimal(value, digits).stripTrailingZeros();
            return Cell.ofPrinted(
                    Math.abs(value) >= 1 && Math.abs(value) < 1e15 ? rounded.toPlainString() : rounded.toString());
        }
    }
}
