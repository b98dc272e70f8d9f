package dev.salvo.cli;

import dev.salvo.backend.RemoteRuns;
import dev.salvo.history.History;
import dev.salvo.history.RunOutput;
import dev.salvo.history.RunSummary;
import dev.salvo.history.Snapshot;
import dev.salvo.history.kept.KeptOutput;
import dev.salvo.history.store.BoltHeader;
import dev.salvo.report.results.Capture;
import dev.salvo.report.results.ResultReader;
import dev.salvo.report.results.ResultRow;
import dev.salvo.staging.FileTemplates;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.template.shell.ShellWords;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The runs that {@code salvo results} reads, held open: one run, or all those of a checkpoint. */
final class ResultRuns implements AutoCloseable {
    private final Snapshot snapshot;
    private final Caller caller;
    private final List<ResultReader.RunAttempts> runs = new ArrayList<>();

    /** Null for a whole checkpoint. */
    private final @Nullable RunSummary onlyRun;

    private ResultRuns(Snapshot snapshot, @Nullable RunSummary onlyRun, Caller caller) {
        this.snapshot = snapshot;
        this.onlyRun = onlyRun;
        this.caller = caller;
    }

    static ResultRuns ofRun(RunSummary found, History history, Caller caller) {
        RunSummary run = RemoteRuns.current(found, caller);
        RunOutput output = RemoteRuns.readOutput(found, history, caller);
        ResultRuns opened = new ResultRuns(output.snapshot(), run, caller);
        try {
            opened.add(run.id(), output.attempts(), run.state() == RunSummary.State.RUNNING);
            return opened;
        } catch (RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    static ResultRuns ofCheckpoint(String name, History history, Caller caller) {
        Path file = caller.file(name);
        if (!Files.exists(file)) {
            throw new UsageException("there is no checkpoint '" + Bytes.printable(name)
                    + "'. Name the file that was given to `salvo run --checkpoint`.");
        } else if (Files.isRegularFile(file) && Files.isReadable(file) && BoltHeader.isIn(file)) {
            throw new UsageException(BoltHeader.advice(name));
        }
        Map<String, RunSummary> listed = new HashMap<>();
        history.runs().filter(run -> run.checkpoint() != null).forEach(run -> listed.put(run.id(), run));
        ResultRuns opened = new ResultRuns(Snapshot.ofCheckpoint(file, caller), null, caller);
        try {
            for (String id : opened.snapshot.runIds()) {
                RunSummary run = listed.get(id);
                if (run == null) {
                    // It was pruned, or ran elsewhere or with --no-history. The checkpoint still has its attempts.
                    opened.add(id, history.keptOutput(opened.snapshot, id, null), false);
                } else {
                    boolean isLive = RemoteRuns.current(run, caller).state() == RunSummary.State.RUNNING;
                    opened.add(id, RemoteRuns.keptOutput(opened.snapshot, run, history, caller), isLive);
                }
            }
            return opened;
        } catch (RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    private void add(String id, KeptOutput output, boolean isLive) {
        try {
            runs.add(new ResultReader.RunAttempts(
                    id, snapshot.parameters(id, caller.silenced()).names(), output, isLive));
        } catch (RuntimeException e) {
            output.close();
            throw e;
        }
    }

    ResultReader reader(List<Capture> captures) {
        return new ResultReader(runs, captures);
    }

    /** A checkpoint drops a run's saved rows when it succeeds, so its tasks are chosen by their recorded values. */
    Predicate<ResultRow> chosenBy(TaskSelection selection) {
        if (onlyRun != null && onlyRun.checkpoint() == null) {
            LongPredicate tasks = selection.ofStartedTasks(onlyRun, snapshot, caller);
            return row -> tasks.test(row.task());
        }
        List<String> secrets = new ArrayList<>();
        for (ResultReader.RunAttempts run : selection.isEverything() ? List.<ResultReader.RunAttempts>of() : runs) {
            List<String> names = run.names().names();
            snapshot.plan(run.id()).task().secretColumns().stream()
                    .filter(column -> column < names.size())
                    .forEach(column -> secrets.add(names.get(column)));
        }
        return selection.ofResults(reader(List.of()).parameters(), secrets);
    }

    /** Says what the table lacks, for reasons that its rows do not show. Throws if some of the output is damaged. */
    void explain() {
        if (runs.stream().anyMatch(run -> savesStdout(run.id()))) {
            caller.tell(
                    "the stdout of the tasks that succeeded went to the files of --stdout, so it gives no figures.");
        }
        long blocked = onlyRun == null ? 0 : onlyRun.counts().blocked();
        if (blocked > 0) {
            caller.tell("the table lacks " + blocked + (blocked == 1 ? " task" : " tasks")
                    + " that a failure earlier in the chain left unrun. `salvo resume` goes on from the failure.");
        }
        if (onlyRun == null) {
            int imported = snapshot.importedResults().size();
            if (imported > 0) {
                caller.tell("the table leaves out what the original pll recorded, for " + imported
                        + " of the directories. `salvo pll -d` lists that.");
            }
        } else if (onlyRun.checkpoint() != null && snapshot.runIds().size() > 1) {
            caller.tell(
                    "these are the tasks of one run. For all the runs of its checkpoint, use: salvo results --checkpoint "
                            + Bytes.printable(ShellWords.quote(onlyRun.checkpoint())));
        }
        Optional<String> damaged =
                runs.stream().flatMap(run -> run.output().damaged().stream()).findFirst();
        if (damaged.isPresent()) {
            throw SalvoException.systemError(damaged.get()
                    + " is damaged, so some figures may be missing or wrong. The other columns are not affected.");
        }
    }

    private boolean savesStdout(String runId) {
        FileTemplates files = snapshot.plan(runId).task().files();
        return files != null && files.stdout() != null;
    }

    @Override
    public void close() {
        runs.forEach(run -> run.output().close());
        snapshot.close();
    }
}
