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

/** Keeps up with the job files, and says once what has become of each that changed. */
final class JobFileWatcher {
    private final JobFolder folder;
    private final Caller caller;
    private final SchedulerClock time;
    private final SchedulerLog log;
    private final Map<String, ScheduledJob> scheduled = new HashMap<>();
    private final Map<String, String> loaded = new TreeMap<>();
    private @Nullable Map<String, String> lastSeen;
    private String folderFault = "";

    JobFileWatcher(Caller caller, SchedulerClock time, SchedulerLog log) {
        this.folder = new JobFolder(caller);
        this.caller = caller;
        this.time = time;
        this.log = log;
    }

    /** Every job that has a file, sound or not. */
    Set<String> names() {
        return loaded.keySet();
    }

    Optional<ScheduledJob> scheduled(String name) {
        return Optional.ofNullable(scheduled.get(name));
    }

    /** A change counts once two looks in a row agree, so that half a file that is being saved never fires. */
    void look() {
        Map<String, String> seen = new HashMap<>();
        try {
            folder.names().forEach(name -> seen.put(name, folder.fingerprint(name)));
            folderFault = "";
        } catch (UsageException e) {
            if (!e.getMessage().equals(folderFault)) {
                log.say(e.getMessage());
            }
            folderFault = e.getMessage();
            return;
        }
        Set<String> names = new TreeSet<>(seen.keySet());
        names.addAll(loaded.keySet());
        for (String name : names) {
            String print = seen.get(name);
            boolean isSettled = lastSeen == null || Objects.equals(print, lastSeen.get(name));
            if (isSettled && print == null) {
                loaded.remove(name);
                unschedule(name, "its file is gone");
            } else if (isSettled && print != null && !print.equals(loaded.get(name))) {
                load(name, print);
            }
        }
        if (lastSeen == null && scheduled.isEmpty()) {
            log.say("no job in " + folder.where() + " is scheduled; waiting for one");
        }
        lastSeen = seen;
    }

    private void load(String name, String print) {
        try {
            Optional<ScheduledJob> job = ScheduledJob.of(folder.read(name), caller, time);
            if (!folder.fingerprint(name).equals(print)) {
                return;
            }
            job.ifPresentOrElse(sound -> schedule(name, sound), () -> unschedule(name, "its file has no schedule"));
        } catch (RuntimeException e) {
            scheduled.remove(name);
            log.say(
                    name,
                    "is broken, and does not fire until it is mended: "
                            + SalvoException.explained(e).getMessage());
        }
        loaded.put(name, print);
    }

    private void schedule(String name, ScheduledJob job) {
        scheduled.merge(name, job, (earlier, later) -> later.following(earlier));
        CronTimes times = job.timetable();
        log.say(
                name,
                "scheduled: " + job.schedule().text()
                        + times.after(time.now())
                                .map(next -> ", next at " + times.format(next))
                                .orElse(""));
    }

    private void unschedule(String name, String reason) {
        if (scheduled.remove(name) != null) {
            log.say(name, "no longer scheduled: " + reason);
        }
    }

    /** The times that the clock has leapt over were missed, as if no scheduler had run. */
    void clockLeaptTo(Instant now) {
        scheduled.replaceAll((name, job) -> job.watched(now, true));
    }

    /** Setting the clock back misses nothing. */
    void clockFellBackTo(Instant now) {
        scheduled.replaceAll((name, job) -> job.watchedSince().isAfter(now) ? job.watched(now, false) : job);
    }
}
