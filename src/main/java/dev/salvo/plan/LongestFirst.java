package dev.salvo.plan;

import dev.salvo.parameter.arrange.ArrangeLimits;
import dev.salvo.parameter.pipe.BlockRow;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.template.Bindings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The order of starts under {@code --longest-first}. Rows are numbered, matched with a checkpoint and skipped in row
 * order, as in any run, and only those that are due come here. So the order is not stored, and may differ on a resume.
 */
public final class LongestFirst {
    private static final String OPTION = "--longest-first";
    private static final int MAX_ROWS = 1_000_000;

    /** Roughly what a waiting row takes in memory, and each of its texts beside the characters. */
    private static final int ROW_BYTES = 256;

    private static final int TEXT_BYTES = 72;

    private record Waiting(int turn, DueRow due, DurationEstimate estimate) {}

    private final boolean rowsAreBlocks;
    private final Secrets secrets;
    private final TaskRenderer renderer;
    private final DurationEstimate.Source earlierRuns;
    private final Caller caller;
    private final Consumer<String> notices;
    private final Map<List<String>, DurationEstimate> estimates = new HashMap<>();
    private final List<Waiting> waiting = new ArrayList<>();
    private boolean isSorted;
    private int given;
    private @Nullable SalvoException inputFault;

    /** The caller's directory must be the run's. */
    public LongestFirst(Plan plan, DurationEstimate.Source earlierRuns, Caller caller, Consumer<String> notices) {
        this.rowsAreBlocks = plan.source().makesBlocks();
        this.secrets = new Secrets(plan);
        this.renderer = new TaskRenderer(plan);
        this.earlierRuns = earlierRuns;
        this.caller = caller;
        this.notices = notices;
    }

    /**
     * The next row to start, or null after the last. The first call reads all of {@code inRowOrder}. A fault in the
     * input is thrown after the rows before it have been given, as it is in row order.
     */
    public @Nullable DueRow next(Supplier<@Nullable DueRow> inRowOrder) {
        if (!isSorted) {
            isSorted = true;
            readAll(inRowOrder);
            sort();
        }
        if (given < waiting.size()) {
            return waiting.get(given++).due;
        } else if (inputFault != null) {
            throw inputFault;
        }
        return null;
    }

    /** The position in row order, from 0, of the due row that was given at this place. */
    public long turnOf(long place) {
        return waiting.get((int) place).turn;
    }

    private void readAll(Supplier<@Nullable DueRow> inRowOrder) {
        long memory = 0;
        for (DueRow due = read(inRowOrder); due != null; due = read(inRowOrder)) {
            if (waiting.size() == MAX_ROWS) {
                throw new UsageException(OPTION + " takes at most 10^6 tasks, and there are more."
                        + " Split the run, or leave " + OPTION + " out.");
            }
            List<String> values = secrets.maskerFor(due.row()).mask(due.row().texts());
            memory += ROW_BYTES;
            for (String value : values) {
                memory += TEXT_BYTES + 2L * value.length();
            }
            ArrangeLimits.requireMemory(memory, OPTION);
            waiting.add(
                    new Waiting(waiting.size(), due, estimates.computeIfAbsent(values, any -> new DurationEstimate())));
        }
    }

    private @Nullable DueRow read(Supplier<@Nullable DueRow> inRowOrder) {
        try {
            return inRowOrder.get();
        } catch (SalvoException e) {
            inputFault = e;
            return null;
        }
    }

    private void sort() {
        if (waiting.size() < 2) {
            return;
        }
        earlierRuns.addDurationsTo(estimates);
        if (!estimates.values().stream().allMatch(DurationEstimate::isMeasured)) {
            waiting.forEach(row -> row.estimate.noteFileBytes(fileBytes(row.due)));
        }
        if (estimates.values().stream().allMatch(DurationEstimate::isBlank)) {
            notices.accept(OPTION + " has nothing to go by, so tasks start in row order: no earlier run of this command"
                    + " or job has timed these values, and they name no file with content");
        }
        waiting.sort(Comparator.comparing(Waiting::estimate, DurationEstimate.longestFirst(estimates.values())));
    }

    /** The size of a row's block, or of the files that its values name from the task's directory or else the run's. */
    private long fileBytes(DueRow due) {
        if (rowsAreBlocks) {
            return BlockRow.of(due.row().texts()).bytes();
        }
        Path directory = directoryOf(due);
        long bytes = 0;
        for (String value : due.row().texts()) {
            long size = sizeOf(FileNames.resolve(directory, value));
            bytes += size > 0 || directory.equals(caller.directory()) ? size : sizeOf(caller.file(value));
        }
        return bytes;
    }

    private Path directoryOf(DueRow due) {
        try {
            String directory = renderer.directory(new Bindings(due.row(), due.number(), ""));
            return directory == null ? caller.directory() : caller.file(directory);
        } catch (UsageException e) {
            // The row is refused when its task starts.
            return caller.directory();
        }
    }

    private static long sizeOf(Path file) {
        try {
            return Files.isRegularFile(file) ? Files.size(file) : 0;
        } catch (IOException deletedMeanwhile) {
            return 0;
        }
    }
}
