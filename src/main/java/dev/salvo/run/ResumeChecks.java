package dev.salvo.run;

import dev.salvo.history.History;
import dev.salvo.history.RunRecord;
import dev.salvo.history.RunSummary;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.parameter.recording.SharedInput;
import dev.salvo.plan.Plan;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/** Refuses to go on with earlier work where its tasks would not run as they did the first time. */
public final class ResumeChecks {
    private ResumeChecks() {}

    /** A checkpoint does not yet know what a remote back end has done for another of its runs. */
    static void checkNoOtherRunIsRemote(RunRecord record, History history) {
        List<String> others = new ArrayList<>(record.earlierRuns());
        others.remove(record.id());
        List<RunSummary> runs = others.isEmpty() ? List.of() : history.withRemoteFolders(others);
        if (!runs.isEmpty()) {
            String id = runs.get(0).id();
            throw SalvoException.systemError("run " + id
                    + " of this checkpoint has tasks or results on a cluster. First collect them with `salvo resume "
                    + id + "`.");
        }
    }

    /** The checks of a resume, for a new run that is made from {@code run}'s plan and saved inputs. */
    public static void checkRerun(RunSummary run, Plan plan, Inputs inputs, boolean force, Caller caller) {
        checkDirectory(plan, run);
        if (plan.source() instanceof Source.StreamBlocks) {
            throw new UsageException("run " + run.id() + " cut a stream, which is not stored, so it cannot be rerun."
                    + " Give its command again; `salvo status " + run.id() + "` shows it.");
        }
        checkFileIsUnchanged(plan);
        if (!force) {
            checkVariables(plan, caller);
            checkStdinIsComplete(inputs, run);
        }
        checkRowsCanBeArranged(plan, inputs, run);
    }

    static void checkDirectory(Plan plan, RunSummary run) {
        if (!Files.isDirectory(FileNames.path(plan.directory()))) {
            throw new UsageException("run " + run.id() + " ran in " + Bytes.printable(plan.directory())
                    + ", which is gone. Bring that directory back to run its tasks.");
        }
    }

    /** Not even {@code --force} goes on with another file, in which the saved offsets would cut records in two. */
    static void checkFileIsUnchanged(Plan plan) {
        if (plan.source() instanceof Source.FileBlocks blocks) {
            blocks.file().checkFingerprint();
        }
    }

    static void checkVariables(Plan plan, Caller caller) {
        checkVariables(plan, caller, "Export it again, or add --force.");
    }

    /** Refuses a caller that lacks a variable which the plan's command had when the run began. */
    public static void checkVariables(Plan plan, Caller caller, String remedy) {
        List<String> unset = plan.task().neededVariables().stream()
                .filter(name -> !caller.environment().containsKey(name))
                .map(name -> "$" + name)
                .toList();
        if (!unset.isEmpty()) {
            throw new UsageException("the command uses " + String.join(", ", unset)
                    + ", set when the run began and unset now. " + remedy);
        }
    }

    static void checkStdinIsComplete(Inputs inputs, RunSummary run) {
        if (inputs.sharedStdin().filter(SharedInput::isCutOff).isPresent()) {
            throw new SalvoException(
                    ExitStatus.TASK_FAILED,
                    "the stdin of run " + run.id() + " was cut off, so its commands would get only the start of"
                            + " it. Give the original command again, or add --force.");
        }
    }

    static void checkRowsCanBeArranged(Plan plan, Inputs inputs, RunSummary run) {
        if (!inputs.isComplete() && plan.arrangement().needsWholeInput()) {
            throw new SalvoException(
                    ExitStatus.TASK_FAILED,
                    "the input of run " + run.id() + " was cut off before its rows could be grouped,"
                            + " ordered or sampled, so no task ran. Give the original command again.");
        }
    }
}
