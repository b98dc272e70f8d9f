package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.option.PlanChange;
import dev.salvo.cli.option.RunOptions;
import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.run.Runner;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.ExitStatus;
import java.util.Optional;
import java.util.stream.Collectors;

/** {@code salvo resume}. */
public final class ResumeCommand extends StandardCommand {
    private static final int OLDER_RUNS_LISTED = 5;

    private boolean force;

    @Override
    protected Flags ownFlags() {
        Flags flags = new Flags(
                "resume",
                Flags.Place.ANYWHERE,
                "[RUN] [OPTION...] [-- COMMAND...]",
                "Runs what a run has not yet done successfully, with the values and options that it had.");
        flags.positional(RunArgument.OPTION)
                .addAll(PlanChange.options())
                .addUnlisted(PlanChange.refusedOptions())
                .withTruthValues()
                .withTrailingCommand();
        flags.flag(
                "--force",
                "Go on though a variable that the command uses is no longer set, its stdin was cut off, or its"
                        + " folder on a cluster is gone.",
                () -> force = true);
        return flags;
    }

    @Override
    protected int execute(Caller caller) {
        History history = new History(caller);
        String name = word();
        Optional<RunSummary> run = name == null ? history.certainlyLatestHere() : Optional.of(history.find(name));
        if (run.isEmpty()) {
            caller.tell("nothing to resume: no run was started in this directory. `salvo runs` lists the others.");
        } else if (run.get().state() == RunSummary.State.SUCCEEDED) {
            caller.tell("nothing to resume: run " + run.get().id() + " succeeded."
                    + (name == null ? olderRuns(history) : ""));
        } else {
            RunOptions changes = RunOptions.withTrailingCommand(arguments());
            return new Runner(caller, changes.detaches(), run.get().origin())
                    .resume(run.get(), PlanChange.of(changes, caller)::applyTo, force)
                    .exitStatus();
        }
        return ExitStatus.SUCCESS;
    }

    private static String olderRuns(History history) {
        String lines = history.runsStartedHere()
                .filter(run -> run.state() == RunSummary.State.FAILED || run.state() == RunSummary.State.INTERRUPTED)
                .limit(OLDER_RUNS_LISTED)
                .map(run -> "\n  salvo resume " + run.id() + "  # "
                        + run.state().label() + ": " + Excerpt.of(run.command(), 60))
                .collect(Collectors.joining());
        return lines.isEmpty() ? "" : " Older runs here are unfinished:" + lines;
    }
}
