package dev.salvo.cli;

import dev.salvo.backend.RemoteRuns;
import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.option.RunOptions;
import dev.salvo.cli.planning.PlanChange;
import dev.salvo.history.History;
import dev.salvo.history.Origin;
import dev.salvo.history.RunSummary;
import dev.salvo.history.SavedRows;
import dev.salvo.history.Snapshot;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.JsonKeyChecks;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Provenance;
import dev.salvo.plan.RowSubset;
import dev.salvo.report.RunView;
import dev.salvo.run.DryRuns;
import dev.salvo.run.ResumeChecks;
import dev.salvo.run.RunResult;
import dev.salvo.run.Runner;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.FileNames;
import dev.salvo.system.UsageException;
import java.util.Optional;

/** {@code salvo rerun}: starts a new run from the plan and the saved inputs of a recorded one. */
public final class RerunCommand extends StandardCommand {
    private static final String EXAMPLES = """
            Examples:
              salvo rerun --failed
              salvo rerun --where seed=3 --dry-run
              salvo rerun --task 7 -- 'train --debug --seed {seed}'""";

    private final TaskSelection selection = new TaskSelection();
    private boolean dryRun;
    private boolean force;

    @Override
    protected Flags ownFlags() {
        Flags flags = new Flags(
                "rerun",
                Flags.Place.ANYWHERE,
                "[RUN] [OPTION...] [-- COMMAND...]",
                "Starts a new run with the saved values and options of an earlier one, and the same task numbers."
                        + " The options and the COMMAND given here replace the saved ones.\n\n" + EXAMPLES);
        flags.positional(RunArgument.OPTION);
        selection.addTo(flags);
        flags.flag("--dry-run", "Print the commands, and run nothing.", () -> dryRun = true);
        flags.flag(
                "--force",
                "Go on though a variable that the command uses is no longer set, or its stdin was cut off.",
                () -> force = true);
        return flags.addAll(PlanChange.options())
                .addUnlisted(PlanChange.refusedOptions())
                .withTruthValues()
                .withTrailingCommand();
    }

    @Override
    protected int execute(Caller caller) {
        RunOptions options = RunOptions.withTrailingCommand(arguments());
        PlanChange change = PlanChange.of(options, caller);
        History history = new History(caller);
        RunSummary run = RemoteRuns.current(RunArgument.findToRun(word(), history), caller);
        Origin origin = run.origin() == null ? null : run.origin().ofRerun();
        Runner runner = dryRun ? null : new Runner(caller, options.detaches(), origin);

        Snapshot snapshot = RemoteRuns.read(run, history, caller);
        SavedRows rows = null;
        try {
            Optional<Plan> chosen;
            try (snapshot) {
                rows = SavedRows.of(run, snapshot, caller);
                chosen = chosenPart(run, snapshot, rows);
            }
            if (chosen.isEmpty()) {
                return nothingToRerun(run, caller);
            }
            if (selection.asksForFailures() && run.counts().blocked() > 0) {
                caller.tell("warning: --failed does not choose the tasks that were left after a failure in their chain."
                        + " `salvo resume " + run.id() + "` runs those too");
            }
            Inputs inputs = rows.inputs();
            Plan plan = change.applyTo(chosen.get(), inputs.columns());
            JsonKeyChecks.check(plan, inputs);
            Caller withJob = origin == null ? caller : origin.exportedTo(caller);
            ResumeChecks.checkRerun(run, plan, inputs, force || dryRun, withJob);
            if (runner == null) {
                print(plan, inputs, run, caller);
            }
            if (!inputs.isSufficient() && (dryRun || plan.arrangement().subset() != null)) {
                caller.tell("warning: the input of run " + run.id() + " is incomplete, so only the values that it"
                        + " saved are chosen from");
            }
            return runner == null ? ExitStatus.SUCCESS : start(runner, plan, inputs, caller);
        } finally {
            if (rows != null) {
                rows.close();
            }
        }
    }

    /** The run's plan, limited to the chosen tasks. Empty if there are none. */
    private Optional<Plan> chosenPart(RunSummary run, Snapshot snapshot, SavedRows rows) {
        Plan stored = snapshot.plan(run.id());
        Plan plan = stored.with(new Provenance(stored.commandLine(), run.id()))
                .with(stored.arrangement().withDone(null));
        if (run.origin() != null) {
            plan = run.origin().withFireTimeIn(plan);
        }
        // A rerun has no checkpoint, which would skip what has succeeded, so a subset carries the checkpoint's numbers.
        if (selection.isEverything() && run.checkpoint() == null) {
            return Optional.of(plan);
        }
        RowSubset.Builder chosen = new RowSubset.Builder();
        selection.forEachChosen(rows, new RunView(run, snapshot), row -> chosen.add(row.position(), row.task()));
        RowSubset subset = chosen.build();
        return subset.isEmpty()
                ? Optional.empty()
                : Optional.of(plan.with(plan.arrangement().withSubset(subset)));
    }

    /** To find no failure is good news, but a number or a value that no task has is a mistake. */
    private int nothingToRerun(RunSummary run, Caller caller) {
        if (selection.asksForFailures()) {
            caller.tell("nothing to rerun: run " + run.id() + " has no failed task that matches");
            return ExitStatus.SUCCESS;
        }
        throw new UsageException("nothing to rerun: no task of run " + run.id() + " matches. `salvo rerun " + run.id()
                + " --dry-run` lists its tasks.");
    }

    /** A rerun that skips the very tasks that it was asked for must not pass in silence. */
    private static int start(Runner runner, Plan plan, Inputs inputs, Caller caller) {
        RunResult result = runner.start(plan, inputs, null, true);
        long skipped = result.counts().skipped();
        if (skipped > 0 && !plan.presentation().display().quiet()) {
            caller.tell(
                    "skipped " + skipped + (skipped == 1 ? " task whose output exists." : " tasks whose outputs exist.")
                            + (plan.arrangement().skipExisting() == null ? " --remake runs such tasks anyway." : ""));
        }
        return result.exitStatus();
    }

    private static void print(Plan plan, Inputs inputs, RunSummary run, Caller caller) {
        Caller inRunDirectory = caller.in(FileNames.path(plan.directory()));
        if (!inRunDirectory.directory().equals(caller.directory())) {
            caller.tell("these commands would run in " + Bytes.printable(plan.directory()));
        }
        caller.console().whenAskedToStop(inputs::cancel);
        DryRuns.print(plan, inputs, run.origin(), inRunDirectory);
    }
}
