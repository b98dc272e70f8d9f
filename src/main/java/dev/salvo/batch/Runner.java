package dev.salvo.batch;

import dev.salvo.history.History;
import dev.salvo.history.RunRecord;
import dev.salvo.history.RunSummary;
import dev.salvo.host.Bytes;
import dev.salvo.host.ExitStatus;
import dev.salvo.host.FileNames;
import dev.salvo.host.Host;
import dev.salvo.host.SalvoException;
import dev.salvo.host.Threads;
import dev.salvo.host.UsageException;
import dev.salvo.parameter.Inputs;
import dev.salvo.parameter.SharedInput;
import dev.salvo.plan.Plan;
import dev.salvo.process.Spawner;
import dev.salvo.process.Supervision;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Starts and resumes runs, for every front end. */
public final class Runner {
    private final Host host;
    private final History history;

    /** Spring and the native library load while the caller reads its input and the store opens. */
    private final Supplier<JobContext> context = Threads.inBackground("spring", JobContext::start);

    private final Supplier<Spawner> spawner;

    /** One runner serves one run. */
    public Runner(Host host) {
        this.host = host;
        this.history = new History(host);
        this.spawner = Threads.inBackground("libc", () -> Spawner.forHost(host));
    }

    /**
     * Runs a new plan.
     *
     * @param checkpoint the file that keeps the record, and whose earlier successes are skipped
     * @param listed false keeps the run out of the history
     */
    public RunResult start(Plan plan, Inputs inputs, @Nullable Path checkpoint, boolean listed) {
        try (RunRecord record = history.create(plan, checkpoint, listed)) {
            record.save(inputs);
            if (record.isListed()) {
                Threads.daemon("prune", this::prune).start();
            }
            return execute(plan, inputs, record);
        }
    }

    /** With {@code force}, it goes on though variables that the script needs, or the end of its stdin, are gone. */
    public RunResult resume(RunSummary run, UnaryOperator<Supervision> change, boolean force) {
        try (RunRecord record = history.reopen(run)) {
            Plan plan = record.plan().with(change.apply(record.plan().supervision()));
            checkDirectory(plan, run);
            if (!force) {
                checkVariables(plan);
            }
            try (Inputs inputs = record.restoreInputs(host)) {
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
                return execute(plan, inputs, record);
            }
        }
    }

    private RunResult execute(Plan plan, Inputs inputs, RunRecord record) {
        Host inRunDirectory = host.in(FileNames.path(plan.directory()));
        return new Execution(plan, inputs, record, inRunDirectory, spawner.get()).run(history, context);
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
                .filter(name -> !host.environment().containsKey(name))
                .map(name -> "$" + name)
                .toList();
        if (!unset.isEmpty()) {
            throw new UsageException("the command uses " + String.join(", ", unset)
                    + ", set when the run began and unset now. Export it again, or resume with --force.");
        }
    }
}
