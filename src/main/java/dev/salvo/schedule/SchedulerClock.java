package dev.salvo.schedule;

import dev.salvo.system.zone.LocalZone;
import java.time.Duration;
import java.time.Instant;

/** The wall clock and a monotonic one. Comparing them shows when the wall clock has been set. */
interface SchedulerClock {
    SchedulerClock SYSTEM = new SchedulerClock() {
        @Override
        public Instant now() {
            return Instant.now();
        }

        @Override
        public Duration uptime() {
            return Duration.ofNanos(System.nanoTime());
        }

        @Override
        public LocalZone zone() {
            return LocalZone.ofProcess();
        }
    };

    /** May be set forward or back at any moment. */
    Instant now();

    /** Cannot be set, and stands still while the machine sleeps. */
    Duration uptime();

    /** For jobs that name none, and for the log. */
    LocalZone zone();
}
