package dev.salvo.run;

import dev.salvo.history.History;
import dev.salvo.history.RunRecord;
import dev.salvo.history.RunSummary;
import dev.salvo.parameter.Row;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells which existing paths a failed or unfinished task of another run in this directory left, so that
 * {@code --skip-existing} does not take them for finished. The history is first read when a path exists, and a run's
 * ledger only if the path was last written while that run went on. So a long history costs little.
 */
public final class UnfinishedOutputs implements BiPredicate<Path, Row> {
    private final Caller caller;
    private final @Nullable RunRecord current;
    private final List<EarlierRun> runs = new ArrayList<>();
    private final List<EarlierRun> unsuccessfulRuns = new ArrayList<>();
    private boolean hasReadHistory;

    /**
     * @param caller its directory is the run's
     * @param current the run that asks; null for a dry run
     */
    public UnfinishedOutputs(Caller caller, @Nullable RunRecord current) {
        this.caller = caller;
        this.current = current;
    }

    /** Whether {@code path}, which exists and belongs to {@code row}, has to be made again. */
    @Override
    public boolean test(Path path, Row row) {
        if (!hasReadHistory) {
            hasReadHistory = true;
            readHistory();
        }
        if (unsuccessfulRuns.isEmpty()) {
            return false;
        }
        OutputFile file;
        try {
            file = OutputFile.of(path, row);
        } catch (IOException deletedMeanwhile) {
            return true;
        }
        for (EarlierRun failed : unsuccessfulRuns) {
            if (failed.leftUnfinished(file)) {
                // A task can finish a path without changing its time, as when the path is a folder.
                return runs.stream().noneMatch(other -> other != failed && other.finished(file));
            }
        }
        return false;
    }

    /** Lists the runs oldest first, since the run that finished a path most often follows the one that failed. */
    private void readHistory() {
        History history = new History(caller);
        String directory = FileNames.text(caller.directory());
        Set<String> onlyInCheckpoint = new LinkedHashSet<>(current == null ? List.of() : current.earlierRuns());
        for (RunSummary run :
                history.runs().sorted(Comparator.comparing(RunSummary::id)).toList()) {
            boolean isInCheckpoint = onlyInCheckpoint.remove(run.id());
            if (run.directory().equals(directory)
                    && !(current != null && current.id().equals(run.id()))) {
                add(EarlierRun.listed(run, history, isInCheckpoint ? current : null, caller));
            }
        }
        if (current != null) {
            onlyInCheckpoint.remove(current.id());
            for (String id : onlyInCheckpoint) {
                add(EarlierRun.unlisted(id, current, caller));
            }
        }
    }

    private void add(EarlierRun run) {
        runs.add(run);
        if (!run.hasSucceeded()) {
            unsuccessfulRuns.add(run);
        }
    }
}
