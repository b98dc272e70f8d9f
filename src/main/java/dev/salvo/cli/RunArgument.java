package dev.salvo.cli;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.ValueKind;
import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.system.UsageException;
import org.jspecify.annotations.Nullable;

/** The RUN argument of a command, which defaults to the latest run started in the caller's directory. */
final class RunArgument {
    static final Option<String> OPTION = Option.positional(
            ValueKind.RUN,
            "RUN",
            "A run's id, its start or end, or a job's name (default: the latest run started in this directory).");

    /** The same argument, for which completion offers only the runs that can be resumed. */
    static final Option<String> RESUMABLE = Option.positional(ValueKind.RESUMABLE_RUN, OPTION.label(), OPTION.help());

    private RunArgument() {}

    static RunSummary find(@Nullable String name, History history) {
        return name != null
                ? history.find(name)
                : history.runsStartedHere().findFirst().orElseThrow(RunArgument::noneHere);
    }

    /** For a command that starts tasks, and so must not pass over a latest run that is damaged. */
    static RunSummary findToRun(@Nullable String name, History history) {
        return name != null ? history.find(name) : history.certainlyLatestHere().orElseThrow(RunArgument::noneHere);
    }

    private static UsageException noneHere() {
        return new UsageException("no run was started in this directory. Name one of those that `salvo runs` lists.");
    }
}
