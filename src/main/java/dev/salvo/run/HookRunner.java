package dev.salvo.run;

import dev.salvo.history.History;
import dev.salvo.plan.Hooks;
import dev.salvo.process.Supervisor;
import dev.salvo.process.program.HookProcess;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.task.Outcome;
import dev.salvo.task.Signal;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs {@code --on-success} or {@code --on-failure} when an invocation has ended. See docs/hooks.md. */
public final class HookRunner {
    private Caller caller;
    private Hooks hooks = Hooks.NONE;
    private String runId = "";

    /** Null unless the scheduler runs this invocation. */
    private @Nullable BooleanSupplier schedulerIsEnding;

    HookRunner(Caller caller) {
        this.caller = caller;
    }

    /** For a scheduled job that failed before it had a plan, as when its table is missing. */
    public static void afterFailedStart(Hooks hooks, int exitStatus, Caller caller) {
        new HookRunner(caller).run("--on-failure", hooks.onFailure(), RunResult.ofFault("", exitStatus));
    }

    void underScheduler(BooleanSupplier isEnding) {
        schedulerIsEnding = isEnding;
    }

    /** Sets the hooks as soon as they are known, so that an error from here on is reported to them. */
    void use(Hooks planned, String directory) {
        hooks = planned;
        caller = caller.in(FileNames.path(directory));
    }

    void useRunId(String id) {
        runId = id;
    }

    /** @param invocation closes the run's record before it returns, so that a hook can read or resume the run */
    RunResult after(Supplier<RunResult> invocation) {
        RunResult result;
        try {
            result = invocation.get();
        } catch (RuntimeException e) {
            int exitStatus = SalvoException.explained(e).exitStatus();
            // A command line that is refused has started nothing. A scheduled job has nobody to see the refusal.
            if (exitStatus != ExitStatus.USAGE || schedulerIsEnding != null) {
                run("--on-failure", hooks.onFailure(), RunResult.ofFault(runId, exitStatus));
            }
            throw e;
        }
        if (result.exitStatus() == ExitStatus.SUCCESS) {
            return run("--on-success", hooks.onSuccess(), result)
                    ? result
                    : result.withExitStatus(ExitStatus.TASK_FAILED);
        } else if (!needsNoAlert(result.exitStatus())) {
            run("--on-failure", hooks.onFailure(), result);
        }
        return result;
    }

    /** Whoever pressed Ctrl+C knows of it, and the next scheduler resumes what the ending one interrupted. */
    private boolean needsNoAlert(int exitStatus) {
        return exitStatus == ExitStatus.afterSignal(Signal.INT.number())
                || (exitStatus == ExitStatus.afterSignal(Signal.TERM.number())
                        && schedulerIsEnding != null
                        && schedulerIsEnding.getAsBoolean());
    }

    /** Returns false if the script failed. */
    private boolean run(String option, @Nullable String script, RunResult result) {
        if (script == null) {
            return true;
        } else if (script.equals(caller.environment().get(History.HOOK_VARIABLE))) {
            caller.tell(option + " started this salvo, so it does not run again");
            return true;
        }
        Outcome outcome = HookProcess.run(
                script,
                caller.with(Supervisor.RUN_VARIABLE, result.runId())
                        .with("SALVO_SUCCEEDED", Long.toString(result.counts().succeeded()))
                        .with("SALVO_FAILED", Long.toString(result.counts().failed()))
                        .with("SALVO_EXIT", Integer.toString(result.exitStatus()))
                        .with(History.HOOK_VARIABLE, script));
        if (!outcome.succeeded()) {
            caller.tell(option + " failed (" + outcome.describe() + ")"
                    + (result.exitStatus() == ExitStatus.SUCCESS
                            ? ". The tasks succeeded, so `salvo resume` does not run it again."
                            : ""));
        }
        return outcome.succeeded();
    }
}
