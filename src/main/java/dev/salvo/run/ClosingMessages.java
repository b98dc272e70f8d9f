package dev.salvo.run;

import dev.salvo.history.RunRecord;
import dev.salvo.history.RunSummary;
import dev.salvo.output.Output;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.SalvoException;
import java.util.Optional;
import java.util.stream.Stream;

/** What salvo prints as an invocation ends: what went wrong, the summary, and how to go on. */
final class ClosingMessages {
    private ClosingMessages() {}

    static void print(Verdict verdict, RunRecord record, Output output, StageAdvice stages) {
        if (verdict.exitStatus() == ExitStatus.STDOUT_CLOSED || verdict.needsSecondPass()) {
            return;
        }
        verdict.fault()
                .map(SalvoException::getMessage)
                .filter(message -> !message.isEmpty())
                .ifPresent(output::notice);
        if (verdict.inputWasCutOff()) {
            output.remark("the input of this run was cut off: values that had not yet arrived are not part of it");
        }
        stages.staleTasksWarning().ifPresent(output::notice);
        if (verdict.state() == RunSummary.State.RUNNING) {
            output.notice("run " + record.id() + " continues on the cluster. `salvo status` shows how far it is,"
                    + " and `salvo resume` takes it over again and prints its output.");
            return;
        }
        boolean succeeded = verdict.state() == RunSummary.State.SUCCEEDED;
        Optional<String> resume =
                succeeded || verdict.lacksOnlyInput() ? Optional.empty() : howToResume(record, verdict);
        output.summarize(
                succeeded,
                Stream.concat(stages.howToHalt().stream(), resume.stream())
                        .reduce((first, second) -> first + "\nsalvo: " + second));
    }

    private static Optional<String> howToResume(RunRecord record, Verdict verdict) {
        if (verdict.sharedBlocks()) {
            return Optional.empty();
        }
        String resume = (verdict.cutsStream() ? "PRODUCER | " : "") + "salvo resume " + record.id();
        if (record.isListed() && verdict.hasFailedTasks()) {
            return Optional.of("to see why: salvo logs --failed " + record.id()
                    + "\nsalvo: to run what has not succeeded: " + resume
                    + " [-- CORRECTED COMMAND]");
        }
        if (record.isListed()) {
            return Optional.of("to run what has not succeeded: " + resume);
        }
        return record.isCheckpoint()
                ? Optional.of("to run what has not succeeded, give the same command again")
                : Optional.empty();
    }
}
