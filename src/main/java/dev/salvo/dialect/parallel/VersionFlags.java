package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import org.jspecify.annotations.Nullable;

/** The flags by which a script checks which parallel it has, or silences its request to be cited. */
final class VersionFlags {
    private @Nullable Integer leastVersion;
    private boolean asksForCitation;

    void addTo(Flags flags) {
        flags.flag("--gnu --will-cite --no-notice", "Accepted, and without effect.", () -> {})
                .flag("--citation --bibtex", null, () -> asksForCitation = true)
                .option(
                        "--min-version",
                        "DATE",
                        "Print the version that salvo stands in for, and fail if it is older than DATE.",
                        text -> leastVersion = Flags.positive(text));
    }

    /** Whether a flag asks for an answer instead of a run. */
    boolean isAsked() {
        return leastVersion != null || asksForCitation;
    }

    /** Returns the exit status. */
    int answer(Caller caller) {
        if (leastVersion == null) {
            caller.tell("this is salvo, which has no citation notice to show or to silence.");
            return ExitStatus.SUCCESS;
        }
        caller.print(GnuParallel.VERSION + "\n");
        return leastVersion <= GnuParallel.VERSION ? ExitStatus.SUCCESS : ParallelCommand.OWN_ERROR;
    }
}
