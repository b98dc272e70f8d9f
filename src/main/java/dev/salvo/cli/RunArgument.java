package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.system.UsageException;
import org.jspecify.annotations.Nullable;

/** The RUN of a command that only looks at one. */
final class RunArgument {
    static final String HELP = "A run's id, or its start or end (default: the latest run started in this directory).";

    private @Nullable String name;

    void declare(Flags flags) {
        flags.word("RUN", HELP, text -> name = text);
    }

    RunSummary in(History history) {
        return name != null
                ? history.find(name)
                : history.runsStartedHere()
                        .findFirst()
                        .orElseThrow(() -> new UsageException(
                                "no run was started in this directory. Name one of those that `salvo runs` lists."));
    }
}
