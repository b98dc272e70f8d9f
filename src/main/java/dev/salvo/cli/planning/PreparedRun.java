package dev.salvo.cli.planning;

import dev.salvo.cli.option.HookOptions;
import dev.salvo.cli.option.RunOptions;
import dev.salvo.config.JobFile;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.Hooks;
import dev.salvo.plan.Plan;
import dev.salvo.system.Caller;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A run whose inputs are read and whose plan is made, but that has not been started or recorded. Closing it closes the
 * inputs.
 *
 * @param listed false keeps the run out of the history
 * @param dryRun the tasks are to be printed, not run
 */
public record PreparedRun(
        Plan plan, Inputs inputs, @Nullable Path checkpoint, boolean listed, boolean dryRun) implements AutoCloseable {

    /**
     * What {@code salvo run --job} would run in the caller's directory; empty if the job's table has neither columns nor
     * rows.
     */
    public static Optional<PreparedRun> of(JobFile job, Caller caller) {
        return RunPlanner.ofJob(job, caller).prepare();
    }

    /** The hooks to run if the job cannot be prepared. A job that only prints its commands has none. */
    public static Hooks hooksOf(JobFile job, Caller caller) {
        RunOptions options = RunPlanner.ofJob(job, caller).options();
        return options.isDryRun() ? Hooks.NONE : HookOptions.applyTo(Hooks.NONE, options);
    }

    /** Finds the faults in a job's keys and values that show without reading its inputs, which may not exist yet. */
    public static void check(JobFile job, Caller caller) {
        RunPlanner.ofJob(job, caller).check();
    }

    @Override
    public void close() {
        inputs.close();
    }
}
