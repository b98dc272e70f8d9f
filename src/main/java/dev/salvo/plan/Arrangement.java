package dev.salvo.plan;

import dev.salvo.parameter.RowSelection;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.arrange.Arrange;
import dev.salvo.parameter.arrange.CommandLimit;
import dev.salvo.plan.records.DoneElsewhere;
import dev.salvo.template.Bindings;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.Template;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What happens to rows between their source and their tasks, in this order.
 *
 * @param seed fixed when the plan is made, so that a resume shuffles and samples the rows the same way
 * @param batch rows per task, or 0 for no batching
 * @param batchBytes the most that one batch may add to a command. Fixed when the plan is made, since a resume in
 *     another environment must make the same batches
 * @param batchCommand the command that the batches were sized for, if the plan has had another since
 * @param subset the rows that a rerun takes, once they are grouped, ordered and batched; null for all
 * @param selection the sample is drawn before the rows are ordered, and the limit counts them before they are batched
 * @param longestFirst whether tasks start in the order of {@link LongestFirst}, which leaves their numbers alone
 * @param chainBy the text that the rows of one chain share; null without chains
 * @param commandLimit the exact size that batches fill, within {@code batchBytes}; null if there is none
 * @param done the tasks to skip; null for none
 */
public record Arrangement(
        @Nullable Template groupBy,
        Order order,
        long seed,
        int batch,
        long batchBytes,
        @Nullable Template stageBy,
        @Nullable Template skipExisting,
        @Nullable CommandTemplate batchCommand,
        @Nullable RowSubset subset,
        RowSelection selection,
        boolean longestFirst,
        @Nullable Template chainBy,
        @Nullable CommandLimit commandLimit,
        @Nullable DoneElsewhere done) {

    public Arrangement {
        // Older plans are stored without a selection.
        selection = Objects.requireNonNullElse(selection, RowSelection.ALL);
    }

    public static final Arrangement AS_GIVEN = new Copy().toArrangement();

    public enum Order {
        GIVEN,
        REVERSED,
        SHUFFLED
    }

    /** The seed matters only to {@link Order#SHUFFLED} and to a sample. */
    public Arrangement withOrder(Order order, long seed) {
        Copy copy = new Copy(this);
        copy.order = order;
        copy.seed = seed;
        return copy.toArrangement();
    }

    public Arrangement withStageBy(@Nullable Template stageBy) {
        Copy copy = new Copy(this);
        copy.stageBy = stageBy;
        return copy.toArrangement();
    }

    public Arrangement withChainBy(@Nullable Template chainBy) {
        Copy copy = new Copy(this);
        copy.chainBy = chainBy;
        return copy.toArrangement();
    }

    public Arrangement withGroupBy(@Nullable Template groupBy) {
        Copy copy = new Copy(this);
        copy.groupBy = groupBy;
        return copy.toArrangement();
    }

    public Arrangement withBatches(int batch, long batchBytes) {
        Copy copy = new Copy(this);
        copy.batch = batch;
        copy.batchBytes = batchBytes;
        return copy.toArrangement();
    }

    /** Takes effect together with {@link #withBatches}. */
    public Arrangement withCommandLimit(CommandLimit commandLimit) {
        Copy copy = new Copy(this);
        copy.commandLimit = commandLimit;
        return copy.toArrangement();
    }

    public Arrangement withSkipExisting(@Nullable Template skipExisting) {
        Copy copy = new Copy(this);
        copy.skipExisting = skipExisting;
        return copy.toArrangement();
    }

    /** For a plan whose command replaces {@code old}. Other batches would give a task's number to other rows. */
    public Arrangement keepingBatchesOf(CommandTemplate old) {
        if (batch == 0 || batchCommand != null) {
            return this;
        }
        Copy copy = new Copy(this);
        copy.batchCommand = old;
        return copy.toArrangement();
    }

    public Arrangement withSubset(@Nullable RowSubset subset) {
        Copy copy = new Copy(this);
        copy.subset = subset;
        return copy.toArrangement();
    }

    public Arrangement withDone(@Nullable DoneElsewhere done) {
        Copy copy = new Copy(this);
        copy.done = done;
        return copy.toArrangement();
    }

    public Arrangement withSelection(RowSelection selection) {
        Copy copy = new Copy(this);
        copy.selection = selection;
        return copy.toArrangement();
    }

    public Arrangement withLongestFirst(boolean longestFirst) {
        Copy copy = new Copy(this);
        copy.longestFirst = longestFirst;
        return copy.toArrangement();
    }

    /** Gives a task's number for the position of its row in {@link #apply}, from 1. A checkpoint has its own numbers. */
    public LongUnaryOperator taskNumbers() {
        return subset == null ? LongUnaryOperator.identity() : subset.index()::task;
    }

    /** Whether no task can be made until the input has ended. */
    public boolean needsWholeInput() {
        return groupBy != null || order != Order.GIVEN || selection.sample() > 0;
    }

    public Rows apply(Rows source, CommandTemplate command, Consumer<String> notices) {
        Rows rows = source;
        if (groupBy != null) {
            Function<Bindings, String> key = groupBy.compile();
            rows = Arrange.grouped(rows, row -> key.apply(new Bindings(row, 0, "")), groupBy.wholeColumns());
        }
        boolean isSampled = selection.sample() > 0;
        if (isSampled) {
            rows = Arrange.sampled(rows, selection.sample(), seed, order == Order.SHUFFLED);
        }
        rows = switch (order) {
            case GIVEN -> rows;
            case REVERSED -> Arrange.reversed(rows);
            case SHUFFLED -> isSampled ? rows : Arrange.shuffled(rows, seed);
        };
        if (selection.limit() > 0) {
            rows = Arrange.limited(rows, selection.limit());
        }
        CommandTemplate measured = batchCommand == null ? command : batchCommand;
        if (batch > 0 && commandLimit != null) {
            rows = Arrange.sized(
                    rows, batch, commandLimit, batchBytes, RenderedSize.of(measured, commandLimit.measure()));
        } else if (batch > 0) {
            rows = Arrange.batched(rows, batch, CommandGrowth.of(measured.compile()), batchBytes, notices);
        }
        return subset == null ? rows : subset.of(rows);
    }

    /** An arrangement while some components are replaced, so that the withers need not list them all. */
    private static final class Copy {
        private @Nullable Template groupBy;
        private Order order = Order.GIVEN;
        private long seed;
        private int batch;
        private long batchBytes;
        private @Nullable Template stageBy;
        private @Nullable Template skipExisting;
        private @Nullable CommandTemplate batchCommand;
        private @Nullable RowSubset subset;
        private RowSelection selection = RowSelection.ALL;
        private boolean longestFirst;
        private @Nullable Template chainBy;
        private @Nullable CommandLimit commandLimit;
        private @Nullable DoneElsewhere done;

        Copy() {}

        Copy(Arrangement original) {
            groupBy = original.groupBy;
            order = original.order;
            seed = original.seed;
            batch = original.batch;
            batchBytes = original.batchBytes;
            stageBy = original.stageBy;
            skipExisting = original.skipExisting;
            batchCommand = original.batchCommand;
            subset = original.subset;
            selection = original.selection;
            longestFirst = original.longestFirst;
            chainBy = original.chainBy;
            commandLimit = original.commandLimit;
            done = original.done;
        }

        Arrangement toArrangement() {
            return new Arrangement(
                    groupBy,
                    order,
                    seed,
                    batch,
                    batchBytes,
                    stageBy,
                    skipExisting,
                    batchCommand,
                    subset,
                    selection,
                    longestFirst,
                    chainBy,
                    commandLimit,
                    done);
        }
    }
}
