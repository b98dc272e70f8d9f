package dev.salvo.backend;

import dev.salvo.backend.local.LocalBackend;
import dev.salvo.backend.slurm.Element;
import dev.salvo.backend.slurm.SlurmSession;
import dev.salvo.backend.slurm.Submission;
import dev.salvo.history.RunRecord;
import dev.salvo.history.RunSummary;
import dev.salvo.plan.Plan;
import dev.salvo.process.os.Spawner;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToIntBiFunction;
import java.util.function.UnaryOperator;

/** The one class that knows every back end. It loads a back end's classes only for a run that uses them. */
public final class Backends {
    private final Caller caller;
    private final Supplier<Spawner> spawner;
    private final boolean detaches;

    /** @param detaches whether to return as soon as a remote back end has the run */
    public Backends(Caller caller, Supplier<Spawner> spawner, boolean detaches) {
        this.caller = caller;
        this.spawner = spawner;
        this.detaches = detaches;
    }

    /** The back end that the plan asks for, with no tasks yet. */
    public Backend open(Plan plan, RunRecord record) {
        if (plan.slurm() != null) {
            return SlurmSession.create(plan, record, detaches, inDirectoryOf(plan));
        }
        return new LocalBackend(plan, record, inDirectoryOf(plan), spawner);
    }

    /**
     * The back end that still has tasks or results of the run, if any.
     *
     * @param change what the resume would change in the plan; refused while tasks still run
     * @param force whether to go on without a remote folder that is gone
     */
    public Optional<Backend> reattach(RunRecord record, UnaryOperator<Plan> change, boolean force) {
        if (record.remoteFolder().isEmpty()) {
            return Optional.empty();
        }
        return SlurmSession.reattach(record, change, detaches, force, inDirectoryOf(record.plan()));
    }

    /** Whether both plans ask for the same back end, with the same settings. */
    public static boolean isSameChoice(Plan one, Plan other) {
        return Objects.equals(one.slurm(), other.slurm());
    }

    /** Empty if the run has no remote folder, or that is gone. */
    static Optional<RemoteRun> remoteRun(RunSummary run, Caller caller) {
        String folder = run.remoteFolder();
        return folder == null
                ? Optional.empty()
                : Submission.open(folder, caller).map(RemoteRun.class::cast);
    }

    /** What salvo does when a back end's own job calls it with this first word; empty for any other word. */
    public static Optional<ToIntBiFunction<List<String>, Caller>> jobCommand(String word) {
        return word.equals(Element.COMMAND) ? Optional.of(Element::runJob) : Optional.empty();
    }

    private Caller inDirectoryOf(Plan plan) {
        return caller.in(FileNames.path(plan.directory()));
    }
}
