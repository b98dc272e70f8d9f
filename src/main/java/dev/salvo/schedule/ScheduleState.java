package dev.salvo.schedule;

import dev.salvo.history.ScheduleStore;
import dev.salvo.system.JsonFormat;
import dev.salvo.system.SalvoException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/** The jobs' states, shared by all schedulers of a store. It is replaced whole, by compare-and-set. */
public final class ScheduleState {
    static final JsonFormat<Contents> FORMAT = JsonFormat.of(Contents.class);
    private static final int TRIES = 20;
    private static final long RETRY_NANOS = 10_000_000;

    public record Contents(List<JobState> jobs) {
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
                    || store.replace(text, FORMAT.write(new Contents(List.copyOf(changed.values()))))) {
                return result;
            }
            LockSupport.parkNanos(RETRY_NANOS);
        }
        throw SalvoException.systemError(store.name() + " is kept busy by another scheduler");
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

            Map<String, JobState> states = new TreeMap<>();
            FORMAT.read(json).jobs.forEach(state -> states.put(state.job(), state));
            return states;
        } catch (JsonFormat.TooNewException e) {
            throw SalvoException.systemError(store.name() + " was written by a newer salvo. Upgrade salvo to use it.");
        } catch (IllegalArgumentException e) {
            throw SalvoException.systemError(store.name()
                    + " is damaged. It was left as it is. Empty it to start over, without catching up or resuming.");
        }
    }
}
