package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.ValueKind;

/** The options that are not part of the plan: the job file, where the run is recorded, and whether it runs at all. */
final class GeneralOptions {
    static final OptionGroup GROUP = new OptionGroup();

    static final Option<String> JOB = GROUP.add(Option.of(
            ValueKind.JOB, "--job", "NAME|FILE", "Take the command and options from a job file; flags override it."));
    static final Option<String> CHECKPOINT =
            GROUP.add(Option.file("--checkpoint", "Keep the record in FILE, and skip what succeeded there before."));
    static final Option<Boolean> NO_HISTORY =
            GROUP.add(Option.onOff("--no-history", "Keep this run out of the history."));
    static final Option<Boolean> DRY_RUN =
            GROUP.add(Option.onOff("--dry-run", "Print the commands; run and record nothing."));

    private GeneralOptions() {}
}
