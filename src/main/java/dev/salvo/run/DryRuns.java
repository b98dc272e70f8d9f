package dev.salvo.run;

import dev.salvo.history.Origin;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.DryRun;
import dev.salvo.plan.LongestFirst;
import dev.salvo.plan.Plan;
import dev.salvo.system.Caller;
import org.jspecify.annotations.Nullable;

/** Gives a {@link DryRun} what the history knows, so that it lists the tasks that a real run would start. */
public final class DryRuns {
    private DryRuns() {}

    /** The caller's directory must be the run's. */
    public static void print(Plan plan, Inputs inputs, @Nullable Origin origin, Caller caller) {
        DryRun.print(
                plan,
                inputs,
                new UnfinishedOutputs(caller, null),
                plan.arrangement().longestFirst()
                        ? new LongestFirst(plan, new EarlierDurations(plan, origin, null, caller), caller, caller::tell)
                        : null,
                caller);
    }
}
