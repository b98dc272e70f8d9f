package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.option.RunOptions;
import dev.salvo.cli.planning.PlanChange;
import dev.salvo.cli.planning.ResumeChange;
import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.history.Snapshot;
import dev.salvo.parameter.Source;
import dev.salvo.run.Runner;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.Excerpt;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.util.Optional;
import java.util.stream.Collectors;

/** {@code salvo resume}. */
public final class ResumeCommand extends StandardCommand {
    private static final int OLDER_RUNS_LISTED = 5;
    private static final String EXAMPLES = """
            Examples:
              salvo resume
              salvo resume -j2 --timeout 1h
              salvo resume -- 'convert {} {.}.png'
              gzip -dc big.gz | salvo resume    # a run with --pipe needs its stream again""";

    private boolean force;
    private boolean edits;
    private boolean reloads;

    @Override
    protected Flags ownFlags() {
        Flags flags = new Flags(
                "resume",
                Flags.Place.ANYWHERE,
                "[RUN] [OPTION...] [-- COMMAND...]",
                "Runs what a run has not yet done successfully, with the values that it had.\n\n"
                        + "A new COMMAND, and options that say what a task is or where it runs, hold for later resumes too. Those that say how tasks are supervised and shown, such as -j and --tag, hold for this one.\n\n"
                        + EXAMPLES);
        flags.flag("--edit", "Change the command in $VISUAL or $EDITOR first.", () -> edits = true);
        flags.flag(
                "--reload",
                "Take the command and options that the run's --script or job file has now.",
                () -> reloads = true);
        flags.positional(RunArgument.RESUMABLE)
                .addAll(PlanChange.options())
                .addUnlisted(PlanChange.refusedOptions())
                .advising(ResumeChange::adviceOnUnknown)
                .withTruthValues()
                .withTrailingCommand();
        flags.flag(
                "--force",
                "Go on though a variable that the command uses is no longer set, its stdin was cut off or is shorter than before, or its"
                        + " folder on a cluster is gone.",
                () -> force = true);
        return flags;
    }

    @Override
    protected int execute(Caller given) {
        PushbackInputStream stdin = new PushbackInputStream(given.stdin());
        Caller caller = given.reading(stdin);
        RunOptions options = RunOptions.withTrailingCommand(arguments());
        ResumeChange change = new ResumeChange(options, reloads, edits, caller);
        History history = new History(caller);
        String name = word();
        Optional<RunSummary> run = name == null ? history.certainlyLatestHere() : Optional.of(history.find(name));
        boolean isUnfinished = run.isPresent()
                && (run.get().state() != RunSummary.State.SUCCEEDED
                        || (mayBeGivenStream(run.get(), history, caller) && hasInput(stdin)));
        if (!isUnfinished && (options.hasCommand() || edits)) {
            // Exit 0 would say that the new command had run.
            throw new UsageException(
                    run.map(done -> "run " + done.id()
                                    + " succeeded, so no task is left for a new command. To run its tasks again with one, use: salvo rerun "
                                    + done.id() + " -- COMMAND")
                            .orElse(
                                    "no run was started in this directory, so there is none to give a new command. `salvo runs` lists the others."));
        } else if (run.isEmpty()) {
            caller.tell("nothing to resume: no run was started in this directory. `salvo runs` lists the others.");
        } else if (!isUnfinished) {
            caller.tell("nothing to resume: run " + run.get().id() + " succeeded."
                    + (name == null ? olderRuns(history) : ""));
        } else {
            try {
                return new Runner(caller, options.detaches(), run.get().origin())
                        .resume(run.get(), change, force)
                        .exitStatus();
            } catch (SalvoException e) {
                throw change.draftAdvice()
                        .map(advice -> new SalvoException(e.exitStatus(), e.getMessage() + "\n" + advice, e))
                        .orElse(e);
            }
        }
        return ExitStatus.SUCCESS;
    }

    /** A run over a stream succeeds even if the stream's writer died halfway, so the whole stream may hold more work. */
    private static boolean mayBeGivenStream(RunSummary run, History history, Caller caller) {
        if (caller.console().isTerminal(Console.STDIN)) {
            return false;
        }
        try (Snapshot snapshot = history.read(run)) {
            return snapshot.plan(run.id()).source() instanceof Source.StreamBlocks;
        } catch (SalvoException recordIsGone) {
            return false;
        }
    }

    private static boolean hasInput(PushbackInputStream stdin) {
        try {
            int first = stdin.read();
            if (first >= 0) {
                stdin.unread(first);
            }
            return first >= 0;
        } catch (IOException e) {
            // The resume reads stdin again, and waits for it or reports the fault.
            return true;
        }
    }

    private static String olderRuns(History history) {
        String lines = history.runsStartedHere()
                .filter(run -> run.state().isResumable())
                .limit(OLDER_RUNS_LISTED)
                .map(run -> "\n  salvo resume " + run.id() + "  # "
                        + run.state().label() + ": " + Excerpt.of(run.command(), 60))
                .collect(Collectors.joining());
        return lines.isEmpty() ? "" : " Older runs here are unfinished:" + lines;
    }
}
