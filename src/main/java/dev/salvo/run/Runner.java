package dev.salvo.run;

import dev.salvo.backend.Backend;
import dev.salvo.backend.Backends;
import dev.salvo.batch.JobContext;
import dev.salvo.batch.Restart;
import dev.salvo.batch.StreamMatcher;
import dev.salvo.history.History;
import dev.salvo.history.Origin;
import dev.salvo.history.RunRecord;
import dev.salvo.history.RunSummary;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.JsonKeyChecks;
import dev.salvo.plan.Plan;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.plan.evaluation.Evaluation;
import dev.salvo.process.os.Spawner;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Threads;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Starts and resumes runs, for every front end. */
public final class Runner {
    private final Caller caller;
    private final History history;
    private final Backends backends;
    private final HookRunner hooks;
    private final @Nullable Origin origin;
    private Consumer<String> beforeFirstTask = runId -> {};
    private ToIntFunction<RunResult> exitStatus = RunResult::exitStatus;

    /** Spring and the native library load while the caller reads its input and the store opens. */
    private Supplier<JobContext> context = startContext();

    private final Supplier<Spawner> spawner;

    /** One runner serves one run. */
    public Runner(Caller caller) {
        this(caller, false, null);
    }

    /**
     * @param detaches whether to return as soon as a remote back end has the run
     * @param origin the job file that the run belongs to, if any
     */
    public Runner(Caller given, boolean detaches, @Nullable Origin origin) {
        Caller caller = origin == null ? given : origin.exportedTo(given);
        this.origin = origin;
        this.caller = caller;
        this.history = new History(caller);
        this.spawner = Threads.inBackground("libc", () -> {
            History.warmUp();
            return Spawner.forCaller(caller);
        });
        this.backends = new Backends(caller, spawner, detaches);
        this.hooks = new HookRunner(caller);
    }

    /** Says that the scheduler runs this run. If it ends meanwhile, the next one resumes the run, and runs its hook. */
    public Runner underScheduler(BooleanSupplier isEnding) {
        hooks.underScheduler(isEnding);
        return this;
    }

    /** Gives a dialect's own exit status to the result, and to the history. {@code rule} must have no side effects. */
    public Runner exitingWith(ToIntFunction<RunResult> rule) {
        exitStatus = rule;
        return this;
    }

    /** {@code action} gets the run's id once the run could be resumed. If it throws, no task starts. */
    public void beforeFirstTask(Consumer<String> action) {
        beforeFirstTask = action;
    }

    /**
     * Runs a new plan.
     *
     * @param checkpoint the file that keeps the record, and whose earlier successes are skipped
     * @param listed false keeps the run out of the history
     */
    public RunResult start(Plan given, Inputs inputs, @Nullable Path checkpoint, boolean listed) {
        // A new run is keyed by its own command, even if its plan comes from a run that was mended.
        Plan plan = given.withKeyedAs(null);
        hooks.use(plan.hooks(), plan.directory());
        return hooks.after(() -> recordAndRun(plan, inputs, checkpoint, listed));
    }

    private RunResult recordAndRun(Plan plan, Inputs inputs, @Nullable Path checkpoint, boolean listed) {
        try (Evaluation evaluation = Evaluation.open(plan, inputs, false, caller);
                RunRecord record = history.create(plan, checkpoint, listed, origin)) {
            ResumeChecks.checkNoOtherRunIsRemote(record, history);
            record.save(inputs);
            if (record.isListed()) {
                Threads.daemon("prune", this::prune).start();
            }
            return run(execution(backends.open(plan, record), inputs, evaluation, null, record));
        }
    }

    /** With {@code force}, it goes on though variables that the script needs, or the end of its stdin, are gone. */
    public RunResult resume(RunSummary run, PlanUpdate change, boolean force) {
        hooks.useRunId(run.id());
        return hooks.after(() -> {
            Optional<RunResult> result = resumeOnce(run, change, true, force);
            while (result.isEmpty()) {
                context = startContext();
                result = resumeOnce(run, change, false, force);
            }
            return result.get();
        });
    }

    /** Empty if this pass only collected a remote back end's results, and tasks remain to be run. */
    private Optional<RunResult> resumeOnce(RunSummary run, PlanUpdate change, boolean isFirstPass, boolean force) {
        try (RunRecord record = history.reopen(run, Restart::savedPosition);
                Inputs inputs = record.restoreInputs(caller)) {
            ResumeChecks.checkNoOtherRunIsRemote(record, history);
            List<Column> columns = inputs.columns();
            Plan stored = record.plan();
            Plan lasting = isFirstPass ? change.lasting(record, columns) : stored;
            Plan changed = change.forThisResume(keepingKeys(lasting, record), columns);
            if (!changed.equals(stored)) {
                JsonKeyChecks.check(changed, inputs);
            }
            hooks.use(changed.hooks(), changed.directory());
            ResumeChecks.checkDirectory(changed, run);

            Optional<Backend> reattached = backends.reattach(
                    record,
                    running -> lasting.equals(stored) ? change.forThisResume(running, columns) : changed,
                    force);
            Plan plan = reattached.map(Backend::plan).orElse(changed);
            boolean startsTasks = reattached.filter(Backend::onlyCollects).isEmpty();
            if (startsTasks && !force) {
                ResumeChecks.checkVariables(plan, caller);
            }
            if (startsTasks) {
                ResumeChecks.checkFileIsUnchanged(plan);
            }
            if (!force) {
                ResumeChecks.checkStdinIsComplete(inputs, run);
            }
            ResumeChecks.checkRowsCanBeArranged(plan, inputs, run);
            try (Evaluation evaluation = Evaluation.open(plan, inputs, false, caller);
                    StreamResume stream = plan.source() instanceof Source.StreamBlocks blocks
                            ? StreamResume.of(plan, blocks, record, inputs, force, caller)
                            : null) {
                if (!lasting.equals(stored)) {
                    record.replacePlan(keepingKeys(lasting, record));
                }
                change.accepted();
                if (stream != null) {
                    return Optional.of(run(execution(
                            backends.open(plan, record), stream.inputs(), evaluation, stream.matcher(), record)));
                }
                Execution execution = execution(
                        reattached.orElseGet(() -> backends.open(plan, record)), inputs, evaluation, null, record);
                RunResult result = run(execution);
                return execution.needsSecondPass() ? Optional.empty() : Optional.of(result);
            }
        }
    }

    /** With other keys, a checkpoint would take every task for a new one. */
    private static Plan keepingKeys(Plan changed, RunRecord record) {
        TaskTemplate stored = record.plan().task();
        return record.isCheckpoint()
                        && changed.keyedAs() == null
                        && !changed.task().equals(stored)
                ? changed.withKeyedAs(stored)
                : changed;
    }

    private static Supplier<JobContext> startContext() {
        return Threads.inBackground("spring", JobContext::start);
    }

    private Execution execution(
            Backend backend, Inputs inputs, Evaluation evaluation, @Nullable StreamMatcher stream, RunRecord record) {
        Caller inRunDirectory = caller.in(FileNames.path(backend.plan().directory()));
        return new Execution(backend, inputs, evaluation, stream, record, inRunDirectory, beforeFirstTask);
    }

    private RunResult run(Execution execution) {
        RunResult result = execution.run(new CrashRecovery(history, spawner.get()), context, exitStatus);
        try {
            history.pruner().limitOutputAfter(result.runId(), execution.keptBytes());
        } catch (SalvoException e) {
            // The next run tries again.
        }
        return result;
    }

    private void prune() {
        try {
            history.pruner().keepWithinLimits(Instant.now());
        } catch (SalvoException e) {
            // The next run tries again.
        }
    }
}
