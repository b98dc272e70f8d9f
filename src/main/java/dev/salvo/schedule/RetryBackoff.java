package dev.salvo.schedule;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** When each job that met trouble may be tried again. The pause doubles. */
final class RetryBackoff {
    private static final Duration FIRST = Duration.ofSeconds(1);
    private static final Duration LONGEST = Duration.ofMinutes(5);

    private record Pause(Duration length, Duration until) {}

    private final SchedulerClock time;
    private final Map<String, Pause> pauses = new ConcurrentHashMap<>();

    RetryBackoff(SchedulerClock time) {
        this.time = time;
    }

    void note(String job, Firing.End end) {
        Pause last = pauses.remove(job);
        if (end == Firing.End.TROUBLE) {
            Duration length = last == null ? FIRST : Collections.min(List.of(last.length.multipliedBy(2), LONGEST));
            pauses.put(job, new Pause(length, time.uptime().plus(length)));
        }
    }

    boolean allows(String job) {
        Pause pause = pauses.get(job);
        return pause == null || time.uptime().compareTo(pause.until) >= 0;
    }
}
