package dev.salvo.history;

import dev.salvo.history.store.BoltHeader;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The word with which a user names a run: its id, the start or end of its id, or its job. */
record RunName(String name, Caller caller) {
    /** A job's name of up to this length, such as {@code db}, may well be the end of some id by chance. */
    private static final int MAX_CHANCE_MATCH = 4;

    /**
     * Returns the one run whose id matches, or else the latest run of the job.
     *
     * @param entries newest first
     * @param summaries reads an entry's summary, and gives none if that is damaged
     */
    RunCatalog.Entry findIn(
            List<RunCatalog.Entry> entries, Function<RunCatalog.Entry, Optional<RunSummary>> summaries) {
        List<RunCatalog.Entry> byId =
                entries.stream().filter(entry -> isPartOf(entry.id())).toList();
        if (byId.size() == 1 && name.length() > MAX_CHANCE_MATCH) {
            return byId.get(0);
        }
        Optional<RunCatalog.Entry> latestOfJob = entries.stream()
                .filter(entry ->
                        summaries.apply(entry).filter(run -> run.isOfJob(name)).isPresent())
                .findFirst();
        if (byId.size() != 1) {
            return latestOfJob.orElseThrow(() -> byId.isEmpty() ? notFound() : ambiguous(byId));
        }
        String id = byId.get(0).id();
        if (latestOfJob.isPresent() && !latestOfJob.get().id().equals(id)) {
            caller.tell("warning: '" + name + "' is taken as part of the id " + id
                    + ". The latest run of the job of that name is "
                    + latestOfJob.get().id() + ".");
        }
        return byId.get(0);
    }

    private boolean isPartOf(String id) {
        return !name.isEmpty() && (id.startsWith(name) || id.endsWith(name));
    }

    private UsageException ambiguous(List<RunCatalog.Entry> matches) {
        return new UsageException(
                "'" + Bytes.printable(name) + "' could be any of " + matches.size() + " runs, such as "
                        + matches.get(0).id() + " and " + matches.get(1).id() + ". Give more of the id.");
    }

    UsageException notFound() {
        boolean isFile = Files.isRegularFile(caller.file(name));
        if (isFile && Files.isReadable(caller.file(name)) && BoltHeader.isIn(caller.file(name))) {
            return new UsageException(BoltHeader.advice(name));
        }
        return new UsageException("there is no run '" + Bytes.printable(name) + "'. `salvo runs` lists those there are."
                + (isFile ? " To go on with a checkpoint, give its original command again." : ""));
    }
}
