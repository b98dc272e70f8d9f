package dev.salvo.plan.records;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.Row;
import dev.salvo.plan.Plan;
import dev.salvo.plan.RowSubset;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.Bindings;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells, row by row, which tasks a plan's {@link DoneElsewhere} covers. For one thread at a time. */
public final class DoneTasks {
    private final RowSubset.Index numbers;
    private final @Nullable ResultPlaces places;
    private final boolean isOfBlocks;
    private final Consumer<String> notices;
    private boolean hasToldOfOtherNumber;

    public DoneTasks(DoneElsewhere done, Plan plan, List<Column> columns, Consumer<String> notices) {
        this.notices = notices;
        numbers = done.numbers().index();
        places = done.includesResults() ? ResultPlaces.of(plan, columns) : null;
        isOfBlocks = plan.source().makesBlocks();
    }

    public boolean contains(Row row, long number) {
        return numbers.hasRow(number) || hasResults(row, number);
    }

    private boolean hasResults(Row row, long number) {
        if (places == null) {
            return false;
        }
        ResultPlace place;
        try {
            place = places.of(new Bindings(row, number, ""));
        } catch (UsageException refusedWhenItStarts) {
            return false;
        }
        long writer = place.writer().orElse(0);
        if (writer == number) {
            return true;
        }
        // A block has no values, so only the number can show that the results are its own.
        if (writer == 0 || isOfBlocks) {
            return false;
        }
        if (!hasToldOfOtherNumber) {
            hasToldOfOtherNumber = true;
            notices.accept("warning: task " + number + " is skipped because " + Excerpt.quoted(place.name())
                    + " holds results, though a task with the number " + writer + " wrote them. Any others like it"
                    + " are skipped too.");
        }
        return true;
    }
}
