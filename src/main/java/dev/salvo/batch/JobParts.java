package dev.salvo.batch;

import dev.salvo.backend.Backend;
import dev.salvo.history.RunRecord;
import dev.salvo.history.RunSummary;
import dev.salvo.plan.Plan;
import dev.salvo.process.Dispatcher;
import java.util.List;

/** What the job of one invocation is built from. */
public record JobParts(
        Plan plan, RunRecord record, RowReader reader, Backend backend, Dispatcher dispatcher, Listener listener) {

    /** The work that must happen inside the job's execution. */
    public interface Listener {
        /** Called as the job starts, so that one write stores the plan and the job's execution, ahead of any task. */
        void beforeJob();

        /** Called as the job ends, so that the returned state is stored after the results that it sums up. */
        RunSummary.State afterJob(List<Throwable> failures);
    }
}
