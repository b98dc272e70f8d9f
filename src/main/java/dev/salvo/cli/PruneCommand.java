package dev.salvo.cli;

import dev.salvo.backend.RemoteRuns;
import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.ValueKind;
import dev.salvo.history.History;
import dev.salvo.system.Caller;
import dev.salvo.system.Durations;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code salvo prune}. */
public final class PruneCommand extends StandardCommand {
    private @Nullable String olderThan;
    private boolean all;
    private boolean dryRun;

    @Override
    protected Flags ownFlags() {
        Flags flags = new Flags(
                "prune",
                Flags.Place.ANYWHERE,
                "[OPTION...] [RUN...]",
                "Deletes runs from the history, and prints their ids. By default, those beyond its limits."
                        + " Live runs and checkpoint files stay.");
        flags.positional(
                Option.positional(ValueKind.RUN, "RUN", "Just these runs.").repeated(Option.Repetition.ADDS));
        flags.add(
                Option.of(
                        ValueKind.DURATION,
                        "--older-than",
                        "TIME",
                        "Every run, finished or not, that was last active more than TIME ago, such as 7d."),
                text -> olderThan = text);
        flags.flag("--all", "Every run, finished or not.", () -> all = true);
        flags.flag("--dry-run", "Print the ids, and delete nothing.", () -> dryRun = true);
        return flags;
    }

    @Override
    protected int execute(Caller caller) {
        List<String> names = arguments().words();
        if (Stream.of(!names.isEmpty(), olderThan != null, all)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new UsageException("give only one of RUN, --older-than and --all.");
        }
        History history = new History(caller);
        List<String> chosen = choose(names, history);
        List<String> idle = RemoteRuns.withoutJobs(chosen, history, caller);
        List<String> gone = dryRun ? idle : RemoteRuns.delete(idle, history, caller);
        caller.print(gone.stream().map(id -> id + "\n").collect(Collectors.joining()));
        caller.tell((dryRun ? "would delete " : "deleted ") + gone.size() + (gone.size() == 1 ? " run" : " runs"));
        if (!names.isEmpty() && gone.size() < chosen.size()) {
            throw SalvoException.systemError("the runs that stay are in use, or cannot be deleted by this user");
        }
        return ExitStatus.SUCCESS;
    }

    private List<String> choose(List<String> names, History history) {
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
                throw SalvoException.systemError(
                        "run " + id + " is live, so nothing was deleted. End it with `salvo stop " + id + "`.");
            }
        }
        return ids;
    }
}
