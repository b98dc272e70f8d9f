package dev.salvo.dialect.xargs;

import dev.salvo.cli.Subcommand;
import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.OriginalOptions;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.Plan;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.run.RunResult;
import dev.salvo.run.Runner;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.HaltCause;
import dev.salvo.task.Outcome;
import java.util.List;

/** {@code salvo xargs}: a program for each batch of the words on stdin. */
public final class XargsCommand extends Subcommand {
    private static final int OWN_ERROR = 1;
    private static final int SOME_FAILED = 123;
    private static final int EXITED_255 = 124;
    private static final int KILLED = 125;
    private static final int CANNOT_RUN = 126;
    private static final int NOT_FOUND = 127;

    private static final OriginalOptions OPTIONS_OF_XARGS = OriginalOptions.ofGetopt("""
            --arg-file, --delimiter, --eof, --exit, --help, --interactive, --max-args, --max-chars, --max-lines,
            --max-procs, --no-run-if-empty, --null, --open-tty, --process-slot-var, --replace, --show-limits,
            --verbose, --version""");

    private final InputFlags inputFlags = new InputFlags();
    private final ArgumentFlags argumentFlags = new ArgumentFlags();
    private final ProcessFlags processFlags = new ProcessFlags();

    @Override
    protected Flags flags() {
        Flags flags = new Flags(
                "xargs",
                Flags.Place.BEFORE_WORDS,
                "[OPTION...] [PROGRAM [ARGUMENT...]]",
                "Runs PROGRAM, or echo, with the words of stdin as further arguments, as xargs does. Blanks and"
                        + " newlines separate the words, and quotes and backslashes join them.");
        inputFlags.addTo(flags);
        argumentFlags.addTo(flags);
        processFlags.addTo(flags);
        return flags.standingInFor(OPTIONS_OF_XARGS).helpAndVersion("--help", "--version");
    }

    @Override
    protected String version() {
        return super.version() + ", standing in for GNU findutils 4.9";
    }

    @Override
    public int run(List<String> arguments, Caller caller) {
        try {
            return super.run(arguments, caller);
        } catch (SalvoException e) {
            boolean isOwnError = e.exitStatus() == ExitStatus.USAGE || e.exitStatus() == ExitStatus.SYSTEM_ERROR;
            throw isOwnError ? new SalvoException(OWN_ERROR, e.getMessage(), e) : e;
        }
    }

    @Override
    protected int execute(List<String> words, Caller caller) {
        Runner runner = new Runner(caller).exitingWith(XargsCommand::exitStatus);
        Plan plan = plan(words.isEmpty() ? List.of("echo") : words, caller);
        try (Inputs inputs = Inputs.read(plan.source(), caller)) {
            RunResult result = runner.start(withCommandLine(plan), inputs, null, true);
            HaltCause halt = result.halt();
            if (halt != null && result.exitStatus() <= ExitStatus.afterSignal(0)) {
                reportHalt(halt.attempt(), caller);
            }
            return result.exitStatus();
        }
    }

    private static int exitStatus(RunResult result) {
        // Such a status says that salvo itself got a signal, or that its stdout was closed.
        if (result.exitStatus() > ExitStatus.afterSignal(0)) {
            return result.exitStatus();
        } else if (result.halt() != null) {
            return statusOfHalt(result.halt().attempt().outcome());
        } else if (result.counts().failed() > 0) {
            return SOME_FAILED;
        }
        return result.exitStatus() == ExitStatus.SUCCESS ? ExitStatus.SUCCESS : OWN_ERROR;
    }

    private static int statusOfHalt(Outcome outcome) {
        if (outcome.status() == Outcome.Status.NOT_STARTED) {
            return outcome.lacksProgram() ? NOT_FOUND : CANNOT_RUN;
        }
        return outcome.signal() == 0 ? EXITED_255 : KILLED;
    }

    private Plan plan(List<String> words, Caller caller) {
        return new Plan(
                FileNames.text(caller.directory()),
                inputFlags.source(argumentFlags.unit(), caller),
                argumentFlags.arrangement(words, caller),
                TaskTemplate.of(argumentFlags.command(words), null, processFlags.environment(), caller),
                processFlags.supervision(inputFlags.readsStdin(), caller),
                processFlags.presentation());
    }

    /** The run has already said why a task could not start. */
    private static void reportHalt(AttemptEnded attempt, Caller caller) {
        Outcome outcome = attempt.outcome();
        if (outcome.status() != Outcome.Status.NOT_STARTED) {
            caller.tell("task " + attempt.start().task() + " stopped the run: " + outcome.describe());
        }
    }
}
