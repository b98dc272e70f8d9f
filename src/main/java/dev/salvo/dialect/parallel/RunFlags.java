package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.plan.Presentation;
import dev.salvo.process.Supervision;
import dev.salvo.run.RunResult;
import dev.salvo.template.Template;
import org.jspecify.annotations.Nullable;

/** The flags that say how jobs are started and ended, and how their output is shown. */
final class RunFlags {
    private int jobs = Runtime.getRuntime().availableProcessors();
    private boolean keepOrder;

    void addTo(Flags flags) {
        flags.option("-j --jobs", "N", "Jobs at once (default: one per CPU).", text -> jobs = Flags.positive(text))
                .flag("-k --keep-order", "Print the jobs' output in the order of the input.", () -> keepOrder = true);
    }

    Supervision supervision() {
        return Supervision.ofSlots(jobs);
    }

    Presentation presentation(ReplacementStrings strings) {
        return Presentation.DEFAULT
                .with(Presentation.Buffer.JOB)
                .withKeepOrder(keepOrder)
                .with(Presentation.Display.DEFAULT.withQuiet(true));
    }

    /** Where each job runs; null for the caller's directory. */
    @Nullable
    Template directory(ReplacementStrings strings) {
        return null;
    }

    int exitStatus(RunResult result) {
        return result.exitStatus();
    }
}
