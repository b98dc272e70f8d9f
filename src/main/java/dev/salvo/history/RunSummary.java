package dev.salvo.history;

import static java.util.Objects.requireNonNull;

import dev.salvo.history.store.Schema;
import dev.salvo.history.store.Store;
import dev.salvo.plan.Plan;
import dev.salvo.system.Bytes;
import dev.salvo.system.Excerpt;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.JsonFormat;
import dev.salvo.system.SalvoException;
import dev.salvo.system.StoredAs;
import dev.salvo.task.Counts;
import dev.salvo.task.Pace;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * What can be known of a run without opening its database, which only one process at a time can do.
 *
 * @param parent the run whose task started this one
 * @param checkpoint the file that holds the record, if that is not the run's folder; absolute
 * @param updated when this was written; for a run that is over, its end
 * @param rate tasks per second
 * @param ledgerBlocks how much of the ledger is on disk for certain; a store with less is damaged
 * @param exit the exit status of the latest invocation, once it has one
 * @param remoteFolder the shared folder in which a remote back end has tasks or results that the ledger lacks; absolute
 * @param origin null for a run that no job file made
 * @param earlierCommands those that resumes have replaced, oldest first
 * @param pace null unless the run is running, and under a salvo that can be adjusted
 */
public record RunSummary(
        String id,
        String directory,
        String command,
        @Nullable String parent,
        @Nullable String checkpoint,
        Instant started,
        Instant updated,
        State state,
        Counts counts,
        double rate,
        long ledgerBlocks,
        @Nullable Integer exit,
        @StoredAs("spool") @Nullable String remoteFolder,
        @Nullable Origin origin,
        List<EarlierCommand> earlierCommands,
        @Nullable Pace pace) {

    static final JsonFormat<RunSummary> FORMAT = JsonFormat.of(RunSummary.class);

    /** A command that the attempts ran which started before {@code until}, and after the command before it. */
    public record EarlierCommand(String command, Instant until) {}

    public RunSummary {
        earlierCommands = List.copyOf(earlierCommands);
        for (Object part : new Object[] {id, directory, command, started, updated, state, counts}) {
            requireNonNull(part, "a part of the summary is missing");
        }
    }

    public enum State {
        RUNNING,
        SUCCEEDED,
        FAILED,
        INTERRUPTED;

        public boolean isResumable() {
            return this == FAILED || this == INTERRUPTED;
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static RunSummary ofNew(Plan plan, @Nullable String parent, @Nullable String checkpoint, @Nullable Origin origin) {
        Instant now = Instant.now();
        return new RunSummary(
                newId(now),
                plan.directory(),
                commandOf(plan),
                parent,
                checkpoint,
                now,
                now,
                State.RUNNING,
                Counts.NONE,
                0,
                0,
                null,
                null,
                origin,
                List.of(),
                null);
    }

    public boolean isOfJob(String job) {
        return origin != null && origin.job().equals(job);
    }

    /** The {@link #command} of a run of this plan. */
    public static String commandOf(Plan plan) {
        return Excerpt.unescaped(plan.task().command().source(), 2000);
    }

    /** @param place where the text is from, for a message */
    static RunSummary parse(String json, String id, String place) {
        RunSummary summary = null;
        try {
            summary = FORMAT.read(json);
        } catch (JsonFormat.TooNewException e) {
            throw Schema.tooNew("run " + id);
        } catch (IllegalArgumentException e) {
            // Reported below.
        }
        if (summary == null || !summary.id.equals(id)) {
            throw SalvoException.systemError(
                    Bytes.printable(place) + " is damaged. `salvo prune " + id + "` deletes that run.");
        }
        return summary;
    }

    static boolean isId(String name) {
        return name.length() == 23
                && name.charAt(8) == '-'
                && name.chars().allMatch(c -> c == '-' || HexFormat.isHexDigit(c));
    }

    /** Such as {@code 20260227-143059-1f4a7c2}: UTC, then the millisecond and a random part in hex. Ids sort by age. */
    private static String newId(Instant now) {
        String second = now.toString()
                .substring(0, 19)
                .replace("-", "")
                .replace(":", "")
                .replace('T', '-');
        int tail = ((int) (now.toEpochMilli() % 1000) << 16)
                + ThreadLocalRandom.current().nextInt(1 << 16);
        return second + "-" + HexFormat.of().toHexDigits(tail).substring(1);
    }

    RunSummary at(State newState, Counts newCounts, double newRate, long blocks, @Nullable Integer exitStatus) {
        return with(Instant.now(), newState, newCounts, newRate, blocks, exitStatus, remoteFolder, pace);
    }

    RunSummary withRemoteFolder(@Nullable String folder) {
        return with(updated, state, counts, rate, ledgerBlocks, exit, folder, pace);
    }

    /** A copy that is running, at this pace. */
    public RunSummary withPace(Pace newPace) {
        return with(updated, State.RUNNING, counts, rate, ledgerBlocks, null, remoteFolder, newPace);
    }

    RunSummary withCommand(String newCommand, Instant from) {
        List<EarlierCommand> earlier = new ArrayList<>(earlierCommands);
        earlier.add(new EarlierCommand(command, from));
        return new RunSummary(
                id,
                directory,
                newCommand,
                parent,
                checkpoint,
                started,
                updated,
                state,
                counts,
                rate,
                ledgerBlocks,
                exit,
                remoteFolder,
                origin,
                earlier,
                pace);
    }

    /** A copy with new values for the components that can change. */
    private RunSummary with(
            Instant time,
            State newState,
            Counts newCounts,
            double newRate,
            long blocks,
            @Nullable Integer exitStatus,
            @Nullable String folder,
            @Nullable Pace newPace) {
        return new RunSummary(
                id,
                directory,
                command,
                parent,
                checkpoint,
                started,
                time,
                newState,
                newCounts,
                newRate,
                blocks,
                exitStatus,
                folder,
                origin,
                earlierCommands,
                newState == State.RUNNING ? newPace : null);
    }

    /** A copy with the state and counts found from outside, for a run whose summary no salvo keeps up to date. */
    public RunSummary surveyed(State newState, Counts newCounts, double newRate, Instant time) {
        Integer status = switch (newState) {
            case RUNNING -> null;
            case SUCCEEDED -> ExitStatus.SUCCESS;
            case FAILED -> ExitStatus.TASK_FAILED;
            case INTERRUPTED -> exit;
        };
        return with(time, newState, newCounts, newRate, ledgerBlocks, status, remoteFolder, pace);
    }

    void checkLedgerLength(Store store, long blocksFound) {
        if (blocksFound < ledgerBlocks) {
            throw store.damaged("results that it once held are missing");
        }
    }

    /** The run as it stands when no salvo has its lock: if it says that it is running, it has crashed. */
    RunSummary asUnlocked() {
        if (state != State.RUNNING) {
            return this;
        }
        Counts still =
                new Counts(counts.total(), counts.succeeded(), counts.failed(), counts.skipped(), 0, counts.blocked());
        return surveyed(State.INTERRUPTED, still, rate, updated);
    }
}
