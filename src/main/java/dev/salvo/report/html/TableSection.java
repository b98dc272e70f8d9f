package dev.salvo.report.html;

import dev.salvo.report.ReportText;
import dev.salvo.system.Excerpt;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A row for each task, with its parameters, outcome and figures. table.js sorts it. */
final class TableSection {
    private TableSection() {}

    static Html of(Sweep sweep) {
        if (sweep.figures().isEmpty()) {
            return Html.NONE;
        }
        List<String> headings = new ArrayList<>(List.of("task"));
        sweep.parameters().forEach(factor -> headings.add(factor.name()));
        headings.addAll(List.of("status", "seconds"));
        sweep.figures().forEach(name -> headings.add(Excerpt.of(name, Sweep.LONGEST_CELL)));
        return Html.of(
                """
                <section><h2>Results <small>click a heading to sort</small></h2>{}
                <div class="scrolls"><table id="results"><thead><tr>{}</thead><tbody>
                {}</tbody></table></div></section>
                """,
                notes(sweep),
                headings.stream()
                        .map(name -> Html.of("<th><button>{}</button>", name))
                        .toList(),
                sweep.sample().stream().map(task -> row(sweep, task)).toList());
    }

    private static List<Html> notes(Sweep sweep) {
        List<Html> notes = new ArrayList<>();
        if (sweep.isSampled()) {
            notes.add(Html.note("These are " + ReportText.number(Sweep.SAMPLED_TASKS) + " of "
                    + ReportText.number(sweep.tasks())
                    + " tasks, chosen at random, so the best may not be among them. `salvo results` has them all."));
        }
        if (sweep.omitsFigures() || sweep.omitsParameters()) {
            notes.add(Html.note("The page has room for " + Sweep.MOST_PARAMETERS + " parameters and "
                    + Sweep.MOST_FIGURES + " figures. `salvo results` has the others."));
        }
        return notes;
    }

    private static Html row(Sweep sweep, Sweep.Sampled task) {
        List<Html> cells = new ArrayList<>(List.of(cell(task.task())));
        for (Factor factor : sweep.parameters()) {
            Factor.Level level = task.levels().get(factor);
            cells.add(cell(level == null ? "" : level.text));
        }
        cells.add(task.failed() ? Html.of("<td class=\"bad\">{}", task.status()) : cell(task.status()));
        cells.add(cell(task.micros() < 0 ? "" : BigDecimal.valueOf((task.micros() + 500) / 1000, 3)));
        sweep.figures().forEach(name -> cells.add(cell(task.figure(name).text())));
        return Html.of("<tr>{}</tr>\n", cells);
    }

    private static Html cell(Object content) {
        return Html.of("<td>{}", content);
    }
}
