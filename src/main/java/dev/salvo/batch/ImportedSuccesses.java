package dev.salvo.batch;

import dev.salvo.history.ledger.ImportedResult;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.plan.TaskKeys;
import dev.salvo.system.Bytes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Decides which tasks the original pll has done already. It knew a job by its directory alone, so its success counts
 * only where a single task of this run has that directory.
 */
final class ImportedSuccesses {
    private final Map<String, Long> tasksBySucceededDirectory = new HashMap<>();
    private final TaskKeys keys;
    private final Consumer<String> notices;
    private boolean hasToldOfSharing;

    /** @param allRows gives a new pass over the run's rows, whose input must have ended */
    ImportedSuccesses(List<ImportedResult> results, Supplier<Rows> allRows, TaskKeys keys, Consumer<String> notices) {
        this.keys = keys;
        this.notices = notices;
        for (ImportedResult result : results) {
            if (result.isSuccess()) {
                tasksBySucceededDirectory.put(result.directory(), 0L);
            }
        }
        if (!tasksBySucceededDirectory.isEmpty()) {
            Rows rows = allRows.get();
            for (Row row = rows.next(); row != null; row = rows.next()) {
                tasksBySucceededDirectory.computeIfPresent(keys.directory(row), (directory, tasks) -> tasks + 1);
            }
        }
    }

    /** For a task that would otherwise run. The first one that runs because its directory is shared gets a notice. */
    boolean covers(Row row) {
        if (tasksBySucceededDirectory.isEmpty()) {
            return false;
        }
        String directory = keys.directory(row);
        long tasks = tasksBySucceededDirectory.getOrDefault(directory, 0L);
        if (tasks > 1 && !hasToldOfSharing) {
            hasToldOfSharing = true;
            notices.accept(
                    "jobs that share a directory run again, such as the " + tasks + " in " + Bytes.printable(directory)
                            + ": the original pll recorded a success there, but not of which job.");
        }
        return tasks == 1;
    }
}
