package dev.salvo.cli;

import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.host.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The RUN of a command that only looks at one. */
final class RunChoice {
    @Parameters(
            arity = "0..1",
            paramLabel = "RUN",
            description = "A run's id, or its start or end (default: the latest run started in this directory).")
    @Nullable
    String name;

    RunSummary in(History history) {
        return name != null
                ? history.find(name)
                : history.runsStartedHere()
                        .findFirst()
                        .orElseThrow(() -> new UsageException(
                                "no run was started in this directory. Name one of those that `salvo runs` lists."));
    }
}
