package dev.salvo.schedule;

import dev.salvo.history.ScheduleStore;
import dev.salvo.system.RecordJson;
import dev.salvo.system.SalvoException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/** The jobs' states, shared by all schedulers of a store. It is replaced whole, by compare-and-set. */
public final class ScheduleState {
    private static final int FORMAT = 1;
    private static final int TRIES = 20;
    private static final long RETRY_NANOS = 10_000_000;

    /** The part that every format has. */
    public record Version(int format) {}

    public record Contents(int format, List<JobState> jobs) {
        public Contents {
            jobs = List.copyOf(jobs);
        }
    }

    private final ScheduleStore store;
    private String text = "";
    private Map<String, JobState> jobs = Map.of();

    ScheduleState(ScheduleStore store) {
        this.store = store;
    }

    /**
     * Lets {@code change} edit the jobs' states, by name, and stores them. If another scheduler wrote first,
     * {@code change} is called again, so it must have no side effects.
     */
    synchronized <T> T update(Function<Map<String, JobState>, T> change) {
        for (int tries = 0; tries < TRIES; tries++) {
            load();
            Map<String, JobState> changed = new TreeMap<>(jobs);
            T result = change.apply(changed);
            if (changed.equals(jobs)
                    || store.replace(text, RecordJson.write(new Contents(FORMAT, List.copyOf(changed.values()))))) {
                return result;
            }
            LockSupport.parkNanos(RETRY_NANOS);
        }
        throw SalvoException.trouble(store.name() + " is kept busy by another scheduler");
    }

    private void load() {
        String latest = store.read();
        if (!latest.equals(text)) {
            jobs = latest.isEmpty() ? Map.of() : parse(latest);
            text = latest;
        }
    }

    private Map<String, JobState> parse(String json) {
        try {
            if (RecordJson.read(json, Version.class).format > FORMAT) {
                throw SalvoException.trouble(store.name() + " was written by a newer salvo. Upgrade salvo to use it.");
            }
            Map<String, JobState> states = new TreeMap<>();
            RecordJson.read(json, Contents.class).jobs.forEach(state -> states.put(state.job(), state));
            return states;
        } catch (IllegalArgumentException e) {
            throw SalvoException.trouble(store.name()
                    + " is damaged. It was left as it is. Empty it to start over, without catching up or resuming.");
        }
    }
}
