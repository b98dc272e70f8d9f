package dev.salvo.cli;

import dev.salvo.backend.RemoteRuns;
import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.history.Snapshot;
import dev.salvo.report.RunStatus;
import dev.salvo.report.RunView;
import dev.salvo.report.watch.Watch;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** {@code salvo status}. */
public final class StatusCommand extends StandardCommand {
    private @Nullable Integer failures;

    private boolean json;
    private boolean watches;

    @Override
    protected Flags ownFlags() {
        Flags flags = new Flags(
                "status",
                Flags.Place.ANYWHERE,
                "[OPTION...] [RUN]",
                "Shows how far a run is, what is running, and what failed, with the end of its output.");
        flags.positional(RunArgument.OPTION);
        flags.add(
                Option.number("--failures", 0, "List the first N failed tasks (default: 20; with --json, 1000)."),
                count -> failures = count);
        flags.flag("--json", "Print a JSON object.", () -> json = true);
        flags.flag(
                "-w --watch",
                "Show the run live until it ends, and then its status. q or Ctrl+C leaves, and the run goes on.",
                () -> watches = true);
        return flags;
    }

    @Override
    protected int execute(Caller caller) {
        if (watches && json) {
            throw new UsageException("--watch is for people, and has no JSON form. Leave out --watch or --json.");
        }
        int listed = failures != null ? failures : json ? 1000 : 20;
        History history = new History(caller);
        RunSummary run = RemoteRuns.current(RunArgument.find(word(), history), caller);
        if (watches && run.state() == RunSummary.State.RUNNING) {
            OptionalInt left = Watch.untilOver(run, caller);
            if (left.isPresent()) {
                return left.getAsInt();
            }
            run = RemoteRuns.current(history.find(run.id()), caller);
        }
        RunStatus status = RunStatus.ofSummary(run);
        int exitStatus = ExitStatus.SUCCESS;
        try (Snapshot snapshot = RemoteRuns.read(run, history, caller)) {
            status = RunStatus.of(RunView.withNames(run, snapshot, caller), listed);
        } catch (SalvoException e) {
            caller.tell("the run's tasks cannot be listed: " + e.getMessage());
            // Deleting a checkpoint is how one starts over, and no trouble.
            boolean isDeleted = run.checkpoint() != null && Files.notExists(FileNames.path(run.checkpoint()));
            exitStatus = isDeleted ? ExitStatus.SUCCESS : e.exitStatus();
        }
        caller.print(json ? status.json() : status.text(Instant.now()));
        return exitStatus;
    }
}
