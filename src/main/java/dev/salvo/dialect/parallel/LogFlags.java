package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.plan.Plan;
import dev.salvo.system.Caller;

/** The flags for the job log and the results, and for resuming from them. */
final class LogFlags {
    void addTo(Flags flags) {}

    Plan applyTo(Plan plan, ReplacementStrings strings, Caller caller) {
        return plan;
    }
}
