package dev.salvo.schedule;

import dev.salvo.cli.StandardCommand;
import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.config.JobFolder;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.UsageException;
import dev.salvo.system.terminal.Columns;
import dev.salvo.task.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code salvo schedule}. */
public final class ScheduleCommand extends StandardCommand {
    private static final int TIMES_LISTED = 3;

    private boolean list;
    private @Nullable String heartbeatFile;

    @Override
    protected Flags ownFlags() {
        String description = """
                Stays in the foreground and fires the job files that have a schedule. Its log goes to stderr.

                It rereads files that change, and never fires one time twice. SIGTERM ends the running tasks; they are \
                resumed at the next start.""";
        return new Flags("schedule", Flags.Place.ANYWHERE, "[OPTION...]", description)
                .flag("--list", "Check the job files, print each job's next times, and exit.", () -> list = true)
                .add(
                        Option.file("--heartbeat", "Touch FILE every second, for a health check."),
                        file -> heartbeatFile = file);
    }

    @Override
    protected int execute(Caller caller) {
        return list ? list(caller, SchedulerClock.SYSTEM) : schedule(caller);
    }

    private int schedule(Caller caller) {
        List<Runnable> restorers = new ArrayList<>();
        try (Heartbeat heartbeat = heartbeatFile == null ? null : new Heartbeat(heartbeatFile, caller);
                Scheduler scheduler = new Scheduler(caller, SchedulerClock.SYSTEM)) {
            if (caller.console().isProcessOwn()) {
                for (Signal signal : List.of(Signal.INT, Signal.TERM, Signal.HUP)) {
                    restorers.add(signal.handle(() -> scheduler.stop(ExitStatus.afterSignal(signal.number()))));
                }
            }
            caller.console().whenAskedToStop(() -> scheduler.stop(ExitStatus.afterSignal(Signal.TERM.number())));
            return scheduler.run(heartbeat == null ? () -> {} : heartbeat::beat);
        } finally {
            restorers.forEach(Runnable::run);
        }
    }

    /** A broken file is reported and makes the exit status 2, but the others are still listed. */
    static int list(Caller caller, SchedulerClock clock) {
        JobFolder folder = new JobFolder(caller);
        List<List<String>> rows = new ArrayList<>();
        int status = ExitStatus.SUCCESS;
        for (String name : folder.names()) {
            try {
                ScheduledJob.of(folder.read(name), caller, clock).ifPresent(job -> {
                    rows.add(row(job));
                    job.schedule().warning().ifPresent(warning -> caller.tell(SchedulerLog.label(name) + warning));
                });
            } catch (UsageException e) {
                caller.tell(e.getMessage());
                status = ExitStatus.USAGE;
            }
        }
        if (rows.isEmpty()) {
            caller.tell("no job in " + folder.where() + " is scheduled");
        } else {
            rows.add(0, List.of("JOB", "SCHEDULE", "ZONE", "NEXT"));
            caller.print(table(rows));
        }
        return status;
    }

    private static List<String> row(ScheduledJob job) {
        CronTimes times = job.cronTimes();
        String next = Stream.iterate(
                        times.after(job.watchedSince()), Optional::isPresent, last -> last.flatMap(times::after))
                .limit(TIMES_LISTED)
                .map(time -> times.format(time.orElseThrow()))
                .collect(Collectors.joining("  "));
        return List.of(
                Bytes.printable(job.file().name()),
                Bytes.printable(job.schedule().text()),
                times.zone().getId(),
                job.schedule().isAtStart() ? "when a scheduler starts" : next);
    }

    private static String table(List<List<String>> rows) {
        int last = rows.get(0).size() - 1;
        List<String> heads = Columns.aligned(rows, last);
        StringBuilder text = new StringBuilder();
        for (int line = 0; line < rows.size(); line++) {
            text.append(heads.get(line)).append(rows.get(line).get(last)).append('\n');
        }
        return text.toString();
    }
}
