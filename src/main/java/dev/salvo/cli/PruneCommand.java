package dev.salvo.cli;

import dev.salvo.history.History;
import dev.salvo.host.Durations;
import dev.salvo.host.ExitStatus;
import dev.salvo.host.Host;
import dev.salvo.host.SalvoException;
import dev.salvo.host.UsageException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code salvo prune}. */
@CommandLine.Command(
        name = "salvo prune",
        description = "Deletes runs from the history, and prints their ids. By default, those beyond its limits."
                + " Live runs and checkpoint files stay.")
public final class PruneCommand extends PicocliCommand {
    @Parameters(paramLabel = "RUN", description = "Just these runs.")
    List<String> names = new ArrayList<>();

    @Option(
            names = "--older-than",
            order = 1,
            paramLabel = "TIME",
            description = "Every run, finished or not, that was last active more than TIME ago, such as 7d.")
    @Nullable
    String olderThan;

    @Option(names = "--all", order = 2, description = "Every run, finished or not.")
    boolean all;

    @Option(names = "--dry-run", order = 3, description = "Print the ids, and delete nothing.")
    boolean dryRun;

    @Override
    protected int execute(Host host) {
        if (Stream.of(!names.isEmpty(), olderThan != null, all)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new UsageException("give only one of RUN, --older-than and --all.");
        }
        History history = new History(host);
        List<String> chosen = choose(history);
        List<String> idle = ClusterRuns.withoutJobs(chosen, history, host);
        List<String> gone = dryRun ? idle : ClusterRuns.delete(idle, history, host);
        host.print(gone.stream().map(id -> id + "\n").collect(Collectors.joining()));
        host.tell((dryRun ? "would delete " : "deleted ") + gone.size() + (gone.size() == 1 ? " run" : " runs"));
        if (!names.isEmpty() && gone.size() < chosen.size()) {
            throw SalvoException.trouble("the others are in use, or cannot be deleted by this user");
        }
        return ExitStatus.SUCCESS;
    }

    private List<String> choose(History history) {
        if (all) {
            return history.pruner().untouchedSince(Instant.MAX);
        } else if (olderThan != null) {
            // Elsewhere a bare number is seconds. Here it would be meant as days, and delete nearly everything.
            if (olderThan.matches("[\\d.]+")) {
                throw new UsageException("--older-than needs a unit, as in " + olderThan + "d or " + olderThan + "h.");
            }
            return history.pruner().untouchedSince(Instant.now().minus(Durations.parse(olderThan)));
        } else if (names.isEmpty()) {
            return history.pruner().beyondLimits(Instant.now());
        }
        List<String> ids = names.stream().map(history::idOf).distinct().toList();
        for (String id : ids) {
            if (history.isLive(id)) {
                throw SalvoException.trouble(
                        "run " + id + " is live, so nothing was deleted. End it with `salvo stop " + id + "`.");
            }
        }
        return ids;
    }
}
