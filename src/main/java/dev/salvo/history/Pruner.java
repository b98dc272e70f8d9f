package dev.salvo.history;

import dev.salvo.config.Settings;
import dev.salvo.history.kept.Keeping;
import dev.salvo.history.kept.OutputLog;
import dev.salvo.system.SalvoException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Chooses runs to forget, newest first, and deletes them. A live run is never chosen, and never deleted. */
public final class Pruner {
    /** However low the limits are set, a run that is only just starting must not pass for a leftover. */
    private static final Duration LEFTOVER_AGE = Duration.ofDays(30);

    /** So that a job which runs every minute does not push a monthly one out of the history. */
    private static final int RUNS_KEPT_PER_JOB = 10;

    /** A run that adds less than this share of the history's output (64 KiB by default) does not add up the rest. */
    private static final int SMALL_OUTPUT_SHARE = 8192;

    /** Dropping so little frees nothing, and a run that printed nothing would seem to have lost its output. */
    private static final int NEGLIGIBLE_BYTES = 512;

    private final RunCatalog catalog;
    private final FolderCatalog folders;
    private final Settings limits;

    Pruner(RunCatalog catalog, FolderCatalog folders, Settings limits) {
        this.catalog = catalog;
        this.folders = folders;
        this.limits = limits;
    }

    /** The automatic pruning that every new run does. */
    public void keepWithinLimits(Instant now) {
        delete(beyondLimits(now));
        if (limits.storeUrl().isPresent()) {
            folders.deleteLeftovers(now.minus(LEFTOVER_AGE));
        }
    }

    /**
     * The succeeded runs beyond the number to keep, and other runs that have not been written to for too long; but
     * never one of a job's latest runs.
     */
    public List<String> beyondLimits(Instant now) {
        List<RunCatalog.Entry> entries = catalog.entries();
        List<String> chosen = new ArrayList<>();
        boolean isFull = entries.size() > limits.finishedRunsKept();
        Instant oldBefore = now.minus(limits.unfinishedRunsKept());
        if (!isFull && entries.stream().noneMatch(entry -> entry.lastWritten().isBefore(oldBefore))) {
            return chosen;
        }
        Map<String, Integer> seenOfJob = new HashMap<>();
        int keptPerJob = Math.min(RUNS_KEPT_PER_JOB, limits.finishedRunsKept());
        int finished = 0;
        for (RunCatalog.Entry entry : entries) {
            SummaryGlance glance = entry.glance();
            boolean isLatestOfJob =
                    glance.job() != null && seenOfJob.merge(glance.job(), 1, Integer::sum) <= keptPerJob;
            if (isLatestOfJob || (glance.hasSucceeded() && finished < limits.finishedRunsKept())) {
                finished += glance.hasSucceeded() ? 1 : 0;
                continue;
            }
            Duration age = Duration.between(entry.lastWritten(), now);
            boolean isOld = age.compareTo(limits.unfinishedRunsKept()) > 0;
            if (isOld || isFull) {
                try {
                    // A remote back end may be at work on a run for which no salvo has the lock.
                    RunSummary.State state = entry.summary()
                            .map(run -> run.remoteFolder() == null ? run.state() : RunSummary.State.RUNNING)
                            .orElse(null);
                    boolean isDue = state == null ? age.compareTo(LEFTOVER_AGE) > 0 : isOld;
                    if (state == RunSummary.State.SUCCEEDED
                            ? ++finished > limits.finishedRunsKept()
                            : isDue && state != RunSummary.State.RUNNING) {
                        chosen.add(entry.id());
                    }
                } catch (SalvoException damagedOrNewer) {
                    // A run that this salvo cannot read is never pruned automatically.
                }
            }
        }
        return chosen;
    }

    /** Drops the oldest output beyond the history's limit, if a run has just added enough to matter. */
    public void limitOutputAfter(String runId, long addedBytes) {
        if (addedBytes <= limits.output().historyBytes() / SMALL_OUTPUT_SHARE) {
            return;
        }
        Map<String, Long> oldestFirst = new TreeMap<>(catalog.outputSizes());
        long total = oldestFirst.values().stream().mapToLong(Long::longValue).sum();
        for (Map.Entry<String, Long> run : oldestFirst.entrySet()) {
            if (total > limits.output().historyBytes()
                    && run.getValue() > NEGLIGIBLE_BYTES
                    && !run.getKey().equals(runId)
                    && !catalog.isLocked(run.getKey())) {
                try (OutputLog log = catalog.outputLog(run.getKey())) {
                    log.drop(Keeping.DROPPED);
                }
                total -= run.getValue();
            }
        }
    }

    /** Runs in any state but running, damaged ones too. */
    public List<String> untouchedSince(Instant time) {
        return catalog.entries().stream()
                .filter(entry -> entry.lastWritten().isBefore(time) && isOver(entry))
                .map(RunCatalog.Entry::id)
                .toList();
    }

    private boolean isOver(RunCatalog.Entry entry) {
        try {
            return entry.summary()
                    .filter(run -> run.state() != RunSummary.State.RUNNING)
                    .isPresent();
        } catch (SalvoException damagedOrNewer) {
            return !catalog.isLocked(entry.id());
        }
    }

    /** Returns the runs that it deleted. */
    public List<String> delete(List<String> runIds) {
        return runIds.isEmpty() ? runIds : catalog.deleteUnlessLocked(runIds);
    }
}
