package dev.salvo.run;

import dev.salvo.history.RunRecord;
import dev.salvo.parameter.Column;
import dev.salvo.plan.Plan;
import java.util.List;

/** What a resume changes in its run's plan. By default, nothing. */
public interface PlanUpdate {
    PlanUpdate NONE = new PlanUpdate() {};

    /** The plan that this resume and later ones start from. Called once, while the run is locked. */
    default Plan lasting(RunRecord record, List<Column> columns) {
        return record.plan();
    }

    /** Adds the changes that hold for this resume alone. */
    default Plan forThisResume(Plan lasting, List<Column> columns) {
        return lasting;
    }

    /** Called when every check has passed, and the lasting plan is on disk. */
    default void accepted() {}
}
