package dev.salvo.schedule;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** When a job may be tried again after an error of salvo's own, such as a full disk. The pause doubles each time. */
final class RetryBackoff {
    private static final Duration FIRST = Duration.ofSeconds(1);
    private static final Duration LONGEST = Duration.ofMinutes(5);

    private record Pause(Duration length, Duration until) {}

    private final SchedulerClock clock;
    private final Map<String, Pause> pauses = new ConcurrentHashMap<>();

    RetryBackoff(SchedulerClock clock) {
        this.clock = clock;
    }

    void record(String job, Firing.Result result) {
        Pause last = pauses.remove(job);
        if (result == Firing.Result.ERROR) {
            Duration length = last == null ? FIRST : Collections.min(List.of(last.length.multipliedBy(2), LONGEST));
            pauses.put(job, new Pause(length, clock.uptime().plus(length)));
        }
    }

    boolean allows(String job) {
        Pause pause = pauses.get(job);
        return pause == null || clock.uptime().compareTo(pause.until) >= 0;
    }
}
