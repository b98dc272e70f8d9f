package dev.salvo.cli;

import dev.salvo.backend.RemoteRun;
import dev.salvo.backend.RemoteRuns;
import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.ValueKind;
import dev.salvo.cli.option.SlotValues;
import dev.salvo.cli.option.SupervisionOptions;
import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.history.adjust.Adjustments;
import dev.salvo.history.adjust.Mailbox;
import dev.salvo.process.Adjustment;
import dev.salvo.run.ResumeChecks;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.task.Pace;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;

/** {@code salvo adjust}. */
public final class AdjustCommand extends StandardCommand {
    /** A run looks for requests several times a second, but only once it has started, and a machine may be busy. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private SupervisionOptions.Jobs jobs = new SupervisionOptions.Jobs(0, false);
    private List<String> slotValues = List.of();
    private boolean pauses;
    private boolean continues;
    private int elements;

    @Override
    protected Flags ownFlags() {
        return new Flags(
                        "adjust",
                        Flags.Place.ANYWHERE,
                        "[OPTION...] [RUN]",
                        "Changes how many tasks a live run has at once, or pauses it. No running task is ended.")
                .positional(
                        Option.positional(
                                ValueKind.LIVE_RUN,
                                "RUN",
                                "A run's id, its start or end, or a job's name (default: the live run started in this directory)."))
                .add(
                        Option.of(
                                        ValueKind.NUMBER,
                                        "-j --jobs",
                                        "N",
                                        "Tasks at once, N% of the run's CPUs, or 0 for as many as can be.")
                                .parsedBy(SupervisionOptions::parseSlots),
                        given -> jobs = given)
                .add(
                        Option.of(ValueKind.LIST, "--slot-values", "A,B", "New values for {%}, with one slot each.")
                                .parsedBy(SlotValues::parse),
                        given -> slotValues = given)
                .flag("--pause", "Start no more tasks until --continue. The running ones go on.", () -> pauses = true)
                .flag("--continue", "End a pause.", () -> continues = true)
                .add(
                        Option.number("--slurm-elements", 1, "On Slurm: the most array elements at once."),
                        given -> elements = given);
    }

    @Override
    protected int execute(Caller caller) {
        Adjustment change = adjustment();
        History history = new History(caller);
        String name = word();
        String id = name == null ? liveRunHere(history, caller) : history.idOf(name);
        Pace pace;
        try {
            pace = history.isLive(id) ? ask(id, change, history) : adjustDetached(history.find(id), change, caller);
        } catch (UsageException refusal) {
            throw new UsageException("run " + id + " is unchanged: " + refusal.getMessage(), refusal);
        }
        caller.tell("run " + id + " is adjusted: " + pace.describe()
                + (pauses ? ". To go on: salvo adjust --continue " + id : ""));
        return ExitStatus.SUCCESS;
    }

    private Adjustment adjustment() {
        if (pauses && continues) {
            throw new UsageException("--pause and --continue contradict each other. Give one of them.");
        }
        Adjustment change = new Adjustment(jobs.number(), jobs.isPercent(), slotValues, pauses, continues, elements);
        if (!change.hasLocalPart() && elements == 0) {
            throw new UsageException("say what to change: -j N, --slot-values A,B, --pause, --continue or"
                    + " --slurm-elements N. `salvo status` shows the present pace.");
        }
        return change;
    }

    /** Where several are live, taking the latest could pause the wrong one unnoticed. */
    private static String liveRunHere(History history, Caller caller) {
        List<RunSummary> live = history.runsStartedHere()
                .map(run -> RemoteRuns.current(run, caller))
                .filter(run -> run.state() == RunSummary.State.RUNNING)
                .toList();
        if (live.isEmpty()) {
            throw SalvoException.systemError(
                    "no run that was started in this directory is live. `salvo runs` lists those of all directories.");
        } else if (live.size() > 1) {
            throw new UsageException(live.size() + " runs are live in this directory. Name one:"
                    + live.stream()
                            .map(run -> "\n  " + run.id() + "  " + Excerpt.of(run.command(), 60))
                            .collect(Collectors.joining()));
        }
        return live.get(0).id();
    }

    private static Pace ask(String id, Adjustment change, History history) {
        try (Mailbox mailbox = history.mailbox(id)) {
            return Adjustments.ask(mailbox, id, change, () -> history.isLive(id), PATIENCE);
        }
    }

    private static Pace adjustDetached(RunSummary run, Adjustment change, Caller caller) {
        RemoteRun remote = RemoteRuns.withJobs(run, caller)
                .orElseThrow(() -> SalvoException.systemError("run " + run.id() + " is not live, so there is nothing to"
                        + " adjust. If it has tasks left, `salvo resume` takes -j and the like."));
        // New elements get this process's environment, as they would get that of a resume.
        ResumeChecks.checkVariables(remote.plan(), caller, "Export it again, for the elements that this submits.");
        return remote.adjust(change);
    }
}
