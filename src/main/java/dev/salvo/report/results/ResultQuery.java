package dev.salvo.report.results;

import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The table that {@code salvo results} was asked for. One pass over the rows finds the figures' columns, and another
 * prints, so no row is held unless the table is sorted or merged.
 *
 * @param columns empty for all of them
 * @param meanOver the parameters to average over, if any
 */
public record ResultQuery(List<String> columns, @Nullable String sort, boolean isReversed, List<String> meanOver) {

    /**
     * What there is to say of a table once it is written.
     *
     * @param notices sentences for the user
     * @param isComplete false if the table depends on figures, and some task's output was not kept
     */
    public record Answer(List<String> notices, boolean isComplete) {}

    /** Gives {@code lines} the table of the tasks that both predicates choose. */
    public Answer write(
            ResultReader reader,
            LongPredicate tasks,
            Predicate<ResultRow> chosen,
            ResultFormat format,
            Consumer<String> lines) {
        List<String> over = meanOver.stream()
                .map(word -> ResultTable.find(word, reader.parameters(), "--mean-over", "parameter"))
                .distinct()
                .toList();
        ResultSurvey survey = new ResultSurvey(reader.captures());
        rowsOf(reader, tasks, chosen).forEach(survey::add);
        ResultColumns all = new ResultColumns(reader.parameters(), reader.captures(), survey.figures());
        List<String> notices = new ArrayList<>();
        ResultTable table =
                all.tableOf(rowsOf(reader, tasks, over.isEmpty() ? chosen : chosen.and(ResultRow::succeeded)));
        List<String> shown = table.columns();
        if (!over.isEmpty()) {
            MergedRows merged = new MergedRows(table, all, over);
            table = merged.table();
            // The seconds and their deviation come last, and are shown only if they are asked for.
            shown = table.columns().subList(0, table.columns().size() - 2);
            notices.addAll(merged.warnings());
            if (survey.succeeded() < survey.rows()) {
                notices.add("the means leave out " + ResultSurvey.tasks(survey.rows() - survey.succeeded())
                        + " that did not succeed.");
            }
        }
        shown = columns.isEmpty() ? shown : find(columns, table, "--columns", survey);
        List<String> key = find(Stream.ofNullable(sort).toList(), table, "--sort", survey);
        List<String> used =
                Stream.concat(shown.stream(), key.stream()).distinct().toList();
        if (!key.isEmpty()) {
            table = RowOrder.sorted(table.select(used), key.get(0), isReversed);
        }
        format.write(table.select(shown), lines);

        boolean usesFigures = used.stream().anyMatch(all::isOfOutput);
        if (usesFigures || columns.isEmpty()) {
            notices.addAll(survey.warnings());
        }
        if (survey.withoutParameters() > 0) {
            notices.add("the parameters of " + ResultSurvey.tasks(survey.withoutParameters())
                    + " are empty, as an older salvo did not record which value is whose.");
        }
        if (survey.rows() == 0) {
            notices.add("the table is empty: of the tasks that have started, none was chosen.");
        }
        return new Answer(notices, !(usesFigures && survey.lacksOutput()));
    }

    private static List<String> find(List<String> words, ResultTable table, String option, ResultSurvey survey) {
        try {
            return words.stream()
                    .map(word -> ResultTable.find(word, table.columns(), option, "column"))
                    .distinct()
                    .toList();
        } catch (UsageException unknown) {
            // The column may be a figure whose output is gone.
            throw new UsageException(
                    Stream.concat(Stream.of(unknown.getMessage()), survey.warnings().stream())
                            .collect(Collectors.joining("\nsalvo: ")),
                    unknown);
        }
    }

    private static ResultTable.RowSource<ResultRow> rowsOf(
            ResultReader reader, LongPredicate tasks, Predicate<ResultRow> chosen) {
        return sink -> reader.forEach(tasks, row -> {
            if (chosen.test(row)) {
                sink.accept(row);
            }
        });
    }
}
