package dev.salvo.cli;

import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.host.ExitStatus;
import dev.salvo.host.Host;
import dev.salvo.host.UsageException;
import dev.salvo.report.RunList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** {@code salvo runs}. */
@CommandLine.Command(name = "salvo runs", description = "Lists the recorded runs, live ones too, the newest first.")
public final class RunsCommand extends PicocliCommand {
    @Option(names = "--here", order = 1, description = "Only the runs started in this directory.")
    boolean here;

    @Option(
            names = {"-n", "--limit"},
            order = 2,
            paramLabel = "N",
            description = "Only the newest N.")
    long limit = Long.MAX_VALUE;

    @Option(names = "--json", order = 3, description = "Print a JSON array, with an object for each run.")
    boolean json;

    @Override
    protected int execute(Host host) {
        if (limit < 0) {
            throw new UsageException("--limit must be 0 or more.");
        }
        History history = new History(host);
        List<RunSummary> runs = (here ? history.runsStartedHere() : history.runs())
                .limit(limit)
                .map(run -> ClusterRuns.current(run, host))
                .toList();
        if (json) {
            host.print(RunList.json(runs));
        } else if (runs.isEmpty()) {
            host.tell("no runs to list");
        } else {
            host.print(RunList.table(runs, host));
        }
        return ExitStatus.SUCCESS;
    }
}
