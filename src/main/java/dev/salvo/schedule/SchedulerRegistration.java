package dev.salvo.schedule;

import dev.salvo.config.Settings;
import dev.salvo.history.ScheduleStore;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** This scheduler as one of those on a store. The store is used only under the book's monitor. */
final class SchedulerRegistration implements AutoCloseable {
    /** After an outage, a scheduler may take the driver's 60 s to give up its connection, and 10 s for a new one. */
    private static final Duration ABSENCE = Duration.ofSeconds(90);

    private final long id = new SecureRandom().nextLong();
    private final Caller caller;
    private final SchedulerClock time;
    private final Settings settings;
    private final ScheduleStore store;
    private final ScheduleState book;
    private final Map<Long, Duration> unseenSince = new HashMap<>();
    private boolean isClosed;

    SchedulerRegistration(Caller caller, SchedulerClock time) {
        this.caller = caller;
        this.time = time;
        this.settings = Settings.of(caller);
        this.store = ScheduleStore.of(settings, caller, id);
        this.book = new ScheduleState(store);
    }

    long id() {
        return id;
    }

    boolean hasDatabaseServer() {
        return settings.storeUrl().isPresent();
    }

    /** Each run reads the settings anew, and must not land in another store than the book. */
    void checkSettings() {
        try {
            if (!Settings.of(caller).storeUrl().equals(settings.storeUrl())) {
                throw SalvoException.trouble("store.url has changed. Restart the scheduler, or change it back.");
            }
        } catch (UsageException e) {
            throw SalvoException.trouble(e.getMessage());
        }
    }

    /** As {@link ScheduleState#update}. */
    <T> T update(Function<Map<String, JobState>, T> change) {
        synchronized (book) {
            if (isClosed) {
                throw SalvoException.trouble("the scheduler has ended");
            }
            try {
                return book.update(change);
            } catch (SalvoException e) {
                // Whoever is unseen may be kept away by the same outage.
                unseenSince.clear();
                throw e;
            }
        }
    }

    /** Whether another scheduler, which must be taken for alive, is at work on the job. To be asked within an update. */
    boolean isTakenByAnother(JobState state) {
        Long owner = state.owner();
        if (owner == null || owner == id) {
            return false;
        }
        ScheduleStore.Presence presence = store.presenceOf(owner);
        if (presence != ScheduleStore.Presence.UNSEEN) {
            unseenSince.remove(owner);
            return presence == ScheduleStore.Presence.ALIVE;
        }
        Duration since = unseenSince.computeIfAbsent(owner, other -> time.uptime());
        return time.uptime().minus(since).compareTo(ABSENCE) < 0;
    }

    /** The last gate before a time's first task: of all runs that were ever begun for it, one gets through. */
    void noteRun(String job, Instant fireTime, String runId) {
        update(states -> {
            JobState state = states.get(job);
            if (state == null || !state.isHeldBy(id, fireTime)) {
                throw SalvoException.trouble("another scheduler has taken it over");
            }
            return states.put(job, state.runningAs(runId));
        });
    }

    @Override
    public void close() {
        synchronized (book) {
            isClosed = true;
            store.close();
        }
    }
}
