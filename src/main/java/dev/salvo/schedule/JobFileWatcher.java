package dev.salvo.schedule;

import dev.salvo.config.JobFolder;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Polls the job files, reloads those that changed, and logs each change once. */
final class JobFileWatcher {
    private final JobFolder folder;
    private final Caller caller;
    private final SchedulerClock clock;
    private final SchedulerLog log;
    private final Map<String, ScheduledJob> scheduled = new HashMap<>();
    private final Map<String, String> loaded = new TreeMap<>();
    private final Set<String> dueAtStart = new TreeSet<>();
    private @Nullable Map<String, String> lastSeen;
    private String folderError = "";

    JobFileWatcher(Caller caller, SchedulerClock clock, SchedulerLog log) {
        this.folder = new JobFolder(caller);
        this.caller = caller;
        this.clock = clock;
        this.log = log;
    }

    /** Every job that has a file, valid or not. */
    Set<String> names() {
        return loaded.keySet();
    }

    Optional<ScheduledJob> scheduled(String name) {
        return Optional.ofNullable(scheduled.get(name));
    }

    /** Whether the job said {@code @reboot} at the first poll, and has yet to fire. A reload is no start. */
    boolean isDueAtStart(String name) {
        return dueAtStart.contains(name);
    }

    void startWasHandled() {
        dueAtStart.clear();
    }

    /** A change counts once two polls in a row agree, so that a half-saved file never fires. */
    void poll() {
        Map<String, String> seen = new HashMap<>();
        try {
            folder.names().forEach(name -> seen.put(name, folder.fingerprint(name)));
            folderError = "";
        } catch (UsageException e) {
            if (!e.getMessage().equals(folderError)) {
                log.say(e.getMessage());
            }
            folderError = e.getMessage();
            return;
        }
        Set<String> names = new TreeSet<>(seen.keySet());
        names.addAll(loaded.keySet());
        for (String name : names) {
            String fingerprint = seen.get(name);
            boolean isStable = lastSeen == null || Objects.equals(fingerprint, lastSeen.get(name));
            if (isStable && fingerprint == null) {
                loaded.remove(name);
                unschedule(name, "its file is gone");
            } else if (isStable && fingerprint != null && !fingerprint.equals(loaded.get(name))) {
                load(name, fingerprint);
            }
        }
        if (lastSeen == null && scheduled.isEmpty()) {
            log.say("no job in " + folder.where() + " is scheduled; waiting for one");
        }
        lastSeen = seen;
    }

    private void load(String name, String fingerprint) {
        try {
            Optional<ScheduledJob> job = ScheduledJob.of(folder.read(name), caller, clock);
            if (!folder.fingerprint(name).equals(fingerprint)) {
                return;
            }
            job.ifPresentOrElse(valid -> schedule(name, valid), () -> unschedule(name, "its file has no schedule"));
        } catch (RuntimeException e) {
            scheduled.remove(name);
            log.say(
                    name,
                    "is broken, and does not fire until it is fixed: "
                            + SalvoException.explained(e).getMessage());
        }
        loaded.put(name, fingerprint);
    }

    private void schedule(String name, ScheduledJob job) {
        scheduled.merge(name, job, (earlier, later) -> later.replacing(earlier));
        CronTimes times = job.cronTimes();
        String next = times.after(clock.now())
                .map(time -> ", next at " + times.format(time))
                .orElse("");
        if (job.schedule().isAtStart() && lastSeen == null) {
            dueAtStart.add(name);
        } else if (job.schedule().isAtStart()) {
            next = ", next when a scheduler starts";
        }
        log.say(name, "scheduled: " + job.schedule().text() + next);
        job.schedule().warning().ifPresent(warning -> log.say(name, warning));
    }

    private void unschedule(String name, String reason) {
        if (scheduled.remove(name) != null) {
            log.say(name, "no longer scheduled: " + reason);
        }
    }

    /** The times that the clock has jumped over count as missed, as if no scheduler had run. */
    void clockJumpedForwardTo(Instant now) {
        scheduled.replaceAll((name, job) -> job.watched(now, true));
    }

    /** Setting the clock back misses nothing. */
    void clockJumpedBackTo(Instant now) {
        scheduled.replaceAll((name, job) -> job.watchedSince().isAfter(now) ? job.watched(now, false) : job);
    }
}
