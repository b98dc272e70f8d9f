package dev.salvo.batch;

import dev.salvo.history.History;
import dev.salvo.history.Origin;
import dev.salvo.history.RunRecord;
import dev.salvo.history.RunSummary;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.parameter.recording.SharedInput;
import dev.salvo.plan.Plan;
import dev.salvo.process.os.Spawner;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Threads;
import dev.salvo.system.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Starts and resumes runs, for every front end. */
public final class Runner {
    private final Caller caller;
    private final History history;
    private final boolean detaches;
    private final @Nullable Origin origin;
    private Consumer<String> beforeFirstTask = runId -> {};

    /** Spring and the native library load while the caller reads its input and the store opens. */
    private final Supplier<JobContext> context = Threads.inBackground("spring", JobContext::start);

    private final Supplier<Spawner> spawner;

    /** One runner serves one run. */
    public Runner(Caller caller) {
        this(caller, false, null);
    }

    /**
     * @param detaches whether to return as soon as a cluster has the run
     * @param origin the job that the run is of, if any
     */
    public Runner(Caller given, boolean detaches, @Nullable Origin origin) {
        Caller caller = origin == null ? given : origin.exportedTo(given);
        this.detaches = detaches;
        this.origin = origin;
        this.caller = caller;
        this.history = new History(caller);
        this.spawner = Threads.inBackground("libc", () -> {
            History.warmUp();
            return Spawner.forCaller(caller);
        });
    }

    /** {@code gate} gets the run's id once the run could be resumed. If it throws, no task starts. */
    public void beforeFirstTask(Consumer<String> gate) {
        beforeFirstTask = gate;
    }

    /**
     * Runs a new plan.
     *
     * @param checkpoint the file that keeps the record, and whose earlier successes are skipped
     * @param listed false keeps the run out of the history
     */
    public RunResult start(Plan plan, Inputs inputs, @Nullable Path checkpoint, boolean listed) {
        if (plan.arrangement().skipExisting() != null && checkpoint == null && listed) {
            warnOfHalfWrittenFiles(plan);
        }
        try (RunRecord record = history.create(plan, checkpoint, listed, origin)) {
            checkNoneIsOnCluster(record);
            record.save(inputs);
            if (record.isListed()) {
                Threads.daemon("prune", this::prune).start();
            }
            return execution(plan, inputs, record, newVisit(plan, record)).run(history, context);
        }
    }

    /** With {@code force}, it goes on though variables that the script needs, or the end of its stdin, are gone. */
    public RunResult resume(RunSummary run, UnaryOperator<Plan> change, boolean force) {
        try (RunRecord record = history.reopen(run)) {
            checkNoneIsOnCluster(record);
            Plan changed = change.apply(record.plan());
            checkDirectory(changed, run);

            ClusterVisit earlier = record.spool().isEmpty()
                    ? null
                    : ClusterVisit.returning(record, change, detaches, force, inDirectoryOf(changed));
            Plan plan = earlier == null ? changed : earlier.plan();
            if (!force && (earlier == null || !earlier.onlyCollects())) {
                checkVariables(plan);
            }
            try (Inputs inputs = record.restoreInputs(caller)) {
                if (!force && inputs.sharedStdin().filter(SharedInput::isCutOff).isPresent()) {
                    throw new SalvoException(
                            ExitStatus.TASK_FAILED,
                            "the stdin of run " + run.id() + " was cut off, so its commands would get only the start of"
                                    + " it. Give the original command again, or resume with --force.");
                }
                if (!inputs.isComplete() && plan.arrangement().needsWholeInput()) {
                    throw new SalvoException(
                            ExitStatus.TASK_FAILED,
                            "the input of run " + run.id() + " was cut off before its rows could be grouped or"
                                    + " ordered, so no task ran. Give the original command again.");
                }
                if (earlier == null
                        && !Objects.equals(plan.slurm(), record.plan().slurm())) {
                    // Or else the next resume would bring a cluster's work to the login node.
                    record.replacePlan(plan);
                }
                Execution execution =
                        execution(plan, inputs, record, earlier == null ? newVisit(plan, record) : earlier);
                RunResult result = execution.run(history, context);
                if (!execution.isPrelude()) {
                    return result;
                }
            }
        }
        return new Runner(caller, detaches, origin).resume(run, change, force);
    }

    private @Nullable ClusterVisit newVisit(Plan plan, RunRecord record) {
        return plan.slurm() == null ? null : ClusterVisit.first(plan, record, detaches, inDirectoryOf(plan));
    }

    private Execution execution(Plan plan, Inputs inputs, RunRecord record, @Nullable ClusterVisit visit) {
        return new Execution(plan, inputs, record, inDirectoryOf(plan), spawner.get(), visit, beforeFirstTask);
    }

    private Caller inDirectoryOf(Plan plan) {
        return caller.in(FileNames.path(plan.directory()));
    }

    /** A checkpoint does not know yet what a cluster has done for another of its runs. */
    private void checkNoneIsOnCluster(RunRecord record) {
        List<String> others = new ArrayList<>(record.earlierRuns());
        others.remove(record.id());
        List<RunSummary> runs = others.isEmpty() ? List.of() : history.withSpools(others);
        if (!runs.isEmpty()) {
            String id = runs.get(0).id();
            throw SalvoException.trouble("run " + id
                    + " of this checkpoint has tasks or results on a cluster. First collect them with `salvo resume "
                    + id + "`.");
        }
    }

    /** Only a run's own record, or its checkpoint, knows which of the existing files are unfinished. */
    private void warnOfHalfWrittenFiles(Plan plan) {
        String command = RunSummary.commandOf(plan);
        history.runsStartedHere()
                .filter(run -> run.command().equals(command))
                .findFirst()
                .filter(run -> run.state() == RunSummary.State.FAILED || run.state() == RunSummary.State.INTERRUPTED)
                .ifPresent(
                        run -> caller.tell("warning: the last run of this command did not finish, and --skip-existing"
                                + " skips a file that it left half written. This would not: salvo resume " + run.id()));
    }

    private void prune() {
        try {
            history.pruner().keepWithinLimits(Instant.now());
        } catch (SalvoException e) {
            // The next run tries again.
        }
    }

    private static void checkDirectory(Plan plan, RunSummary run) {
        if (!Files.isDirectory(FileNames.path(plan.directory()))) {
            throw new UsageException("run " + run.id() + " ran in " + Bytes.printable(plan.directory())
                    + ", which is gone. Bring that directory back to resume it.");
        }
    }

    private void checkVariables(Plan plan) {
        List<String> unset = plan.task().neededVariables().stream()
                .filter(name -> !caller.environment().containsKey(name))
                .map(name -> "$" + name)
                .toList();
        if (!unset.isEmpty()) {
            throw new UsageException("the command uses " + String.join(", ", unset)
                    + ", set when the run began and unset now. Export it again, or resume with --force.");
        }
    }
}
