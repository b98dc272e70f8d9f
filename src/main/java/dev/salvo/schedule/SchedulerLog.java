package dev.salvo.schedule;

import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** The scheduler's own lines, on stderr. Each starts with the time, which sets it apart from tasks' lines. */
final class SchedulerLog {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssXXX", Locale.ROOT);

    private final OutputStream stderr;
    private final SchedulerClock clock;

    SchedulerLog(Caller caller, SchedulerClock clock) {
        this.stderr = caller.stderr();
        this.clock = clock;
    }

    static String format(Instant instant, ZoneId zone) {
        return TIME.format(instant.atZone(zone));
    }

    static String label(String job) {
        return "[" + Bytes.printable(job) + "] ";
    }

    void say(String job, String message) {
        say(label(job) + message);
    }

    void say(String message) {
        byte[] line = Bytes.encode(format(clock.now(), clock.zone().id()) + " " + message + "\n");
        try {
            JobOutputStream.writeWhole(stderr, line);
        } catch (IOException e) {
            // A log that cannot be written must not stop the jobs.
        }
    }
}
