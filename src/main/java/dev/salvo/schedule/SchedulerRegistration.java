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

/** This scheduler's identity among those that share a store, and its access to their state, which is also the lock. */
final class SchedulerRegistration implements AutoCloseable {
    /** After an outage, a scheduler may take the driver's 60 s to give up its connection, and 10 s for a new one. */
    private static final Duration UNSEEN_TIMEOUT = Duration.ofSeconds(90);

    private final long id = new SecureRandom().nextLong();
    private final Caller caller;
    private final SchedulerClock clock;
    private final Settings settings;
    private final ScheduleStore store;
    private final ScheduleState scheduleState;
    private final Map<Long, Duration> unseenSince = new HashMap<>();
    private boolean isClosed;

    SchedulerRegistration(Caller caller, SchedulerClock clock) {
        this.caller = caller;
        this.clock = clock;
        this.settings = Settings.of(caller);
        this.store = ScheduleStore.of(settings, caller, id);
        this.scheduleState = new ScheduleState(store);
    }

    long id() {
        return id;
    }

    boolean hasDatabaseServer() {
        return settings.storeUrl().isPresent();
    }

    /** Each run reads the settings anew, and must not land in a different store from the scheduler's state. */
    void checkSettings() {
        try {
            if (!Settings.of(caller).storeUrl().equals(settings.storeUrl())) {
                throw SalvoException.systemError("store.url has changed. Restart the scheduler, or change it back.");
            }
        } catch (UsageException e) {
            throw SalvoException.systemError(e.getMessage());
        }
    }

    /** As {@link ScheduleState#update}. */
    <T> T update(Function<Map<String, JobState>, T> change) {
        synchronized (scheduleState) {
            if (isClosed) {
                throw SalvoException.systemError("the scheduler has ended");
            }
            try {
                return scheduleState.update(change);
            } catch (SalvoException e) {
                // The same outage may be why other schedulers are unseen, so their timeouts start over.
                unseenSince.clear();
                throw e;
            }
        }
    }

    /** Whether the job is owned by another scheduler that is or may be alive. Call this inside an update. */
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
        Duration since = unseenSince.computeIfAbsent(owner, other -> clock.uptime());
        return clock.uptime().minus(since).compareTo(UNSEEN_TIMEOUT) < 0;
    }

    /** Stores a fire time's run before its first task. Only the owner succeeds, so no time gets two runs. */
    void linkRun(String job, Instant fireTime, String runId) {
        update(states -> {
            JobState state = states.get(job);
            if (state == null || !state.isHeldBy(id, fireTime)) {
                throw SalvoException.systemError("another scheduler has taken it over");
            }
            return states.put(job, state.runningAs(runId));
        });
    }

    @Override
    public void close() {
        synchronized (scheduleState) {
            isClosed = true;
            store.close();
        }
    }
}
