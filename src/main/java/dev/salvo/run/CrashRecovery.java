package dev.salvo.run;

import dev.salvo.backend.Backend;
import dev.salvo.history.History;
import dev.salvo.history.RunRecord;
import dev.salvo.output.Output;
import dev.salvo.process.OrphanedTasks;
import dev.salvo.process.os.Spawner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongPredicate;

/** Ends the tasks that a killed salvo left running, and prints the output that it still held. */
final class CrashRecovery {
    private final History history;
    private final Spawner spawner;

    CrashRecovery(History history, Spawner spawner) {
        this.history = history;
        this.spawner = spawner;
    }

    void recover(RunRecord record, Backend backend, Output output) {
        Map<String, Path> slotsByDeadRun = new LinkedHashMap<>();
        for (String runId : record.earlierRuns()) {
            // A checkpoint may be the copy of one that is still in use.
            if (runId.equals(record.id()) || !history.folder(runId).isLive()) {
                slotsByDeadRun.put(runId, history.folder(runId).slots());
            }
        }
        if (slotsByDeadRun.isEmpty()) {
            return;
        }
        LongPredicate succeeded = record.past()::hasSucceeded;
        // This machine may be one of the back end's nodes, and the tasks that it runs here must be left alone.
        int ended = backend.isReattached()
                ? 0
                : OrphanedTasks.end(
                        slotsByDeadRun,
                        succeeded,
                        spawner,
                        backend.plan().supervision().timing().killAfter());
        if (ended > 0) {
            output.notice("ended " + ended + (ended == 1 ? " task" : " tasks") + " still running from before");
        }
        for (String runId : slotsByDeadRun.keySet()) {
            Path held = history.folder(runId).held();
            if (Files.isDirectory(held)) {
                output.printLeftOver(held, succeeded);
            }
        }
    }
}
