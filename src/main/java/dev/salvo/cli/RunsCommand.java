package dev.salvo.cli;

import dev.salvo.backend.RemoteRuns;
import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.ValueKind;
import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.report.RunList;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code salvo runs}. */
public final class RunsCommand extends StandardCommand {
    private boolean here;
    private @Nullable String job;
    private long limit = Long.MAX_VALUE;

    private boolean json;

    @Override
    protected Flags ownFlags() {
        Flags flags = new Flags(
                "runs",
                Flags.Place.ANYWHERE,
                "[OPTION...]",
                "Lists the recorded runs, live ones too, the newest first.");
        flags.flag("--here", "Only the runs started in this directory.", () -> here = true);
        flags.add(Option.of(ValueKind.JOB, "--job", "NAME", "Only the runs of this job."), name -> job = name);
        flags.add(Option.number("-n --limit", 0, "Only the newest N."), count -> limit = count);
        flags.flag("--json", "Print a JSON array, with an object for each run.", () -> json = true);
        return flags;
    }

    @Override
    protected int execute(Caller caller) {
        History history = new History(caller);
        List<RunSummary> runs = (here ? history.runsStartedHere() : history.runs())
                .filter(run -> job == null || run.isOfJob(job))
                .limit(limit)
                .map(run -> RemoteRuns.current(run, caller))
                .toList();
        if (json) {
            caller.print(RunList.json(runs));
        } else if (runs.isEmpty()) {
            caller.tell("no runs to list");
        } else {
            caller.print(RunList.table(runs, caller));
        }
        return ExitStatus.SUCCESS;
    }
}
