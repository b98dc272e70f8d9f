package dev.salvo.config;

import dev.salvo.system.Choices;
import dev.salvo.system.Excerpt;
import dev.salvo.system.Spelling;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.support.CronExpression;

/**
 * When a job fires.
 *
 * @param text as written: five or six cron fields, or a word such as {@code @daily}
 * @param zone empty for the scheduler's own
 * @param days empty if the file does not say, which means {@link Days#BOTH}
 */
public record JobSchedule(String text, Optional<ZoneId> zone, Optional<Days> days, Overlap overlap, CatchUp catchUp) {
    /** The keys of a job file that it is read from. */
    public static final List<String> KEYS = List.of("schedule", "timezone", "days", "overlap", "catch-up");

    /** Which must match if a schedule restricts both the day of the month and the weekday. */
    public enum Days {
        EITHER,
        BOTH
    }

    /** What happens to a firing while the job's previous run is still going. */
    public enum Overlap {
        SKIP,
        QUEUE
    }

    /** Which missed firings are run late. */
    public enum CatchUp {
        NONE,
        LAST
    }

    public JobSchedule {
        expressions(text, days);
    }

    /** Whether the job fires when a scheduler starts, and at no time of the clock. */
    public boolean isAtStart() {
        return isAtStart(text);
    }

    private static boolean isAtStart(String text) {
        return text.equalsIgnoreCase("@reboot");
    }

    /** The job fires at every local time that one of these names. */
    public List<CronExpression> expressions() {
        return expressions(text, days);
    }

    private static List<CronExpression> expressions(String text, Optional<Days> days) {
        return isAtStart(text) ? List.of() : new CronFields(text).expressions(days.orElse(Days.BOTH));
    }

    /** A warning for a schedule that may have been copied from a crontab, where it means something else. */
    public Optional<String> warning() {
        return days.isEmpty() && new CronFields(text).restrictsDayAndWeekday()
                ? Optional.of("the schedule has a day and a weekday, and fires only when both match. Add"
                        + " `days: either` to fire on either, as cron does, or `days: both` to keep it so.")
                : Optional.empty();
    }

    /** The other keys are checked even without a schedule, which may be commented out for now. */
    static Optional<JobSchedule> of(Map<String, YamlValue> values) {
        Optional<ZoneId> zone = Optional.ofNullable(values.get("timezone")).map(JobSchedule::zoneOf);
        Optional<Days> days = Optional.ofNullable(values.get("days")).map(value -> choice(value, Days.values()));
        Overlap overlap = choice(values.get("overlap"), Overlap.values());
        CatchUp catchUp = choice(values.get("catch-up"), CatchUp.values());
        YamlValue schedule = values.get("schedule");
        if (schedule == null) {
            return Optional.empty();
        } else if (new CronFields(schedule.text()).countsBackBeyondFebruary()) {
            throw schedule.fault("a day counted back from the last must be in every month. Use at most L-27.");
        }
        try {
            return Optional.of(new JobSchedule(schedule.text().strip(), zone, days, overlap, catchUp));
        } catch (IllegalArgumentException | DateTimeException e) {
            throw schedule.fault("'" + Excerpt.of(schedule.text(), 60) + "' is no schedule. Give minute (0-59),"
                    + " hour (0-23), day (1-31), month (1-12) and weekday (0-7), as in \"30 2 * * *\", with or without"
                    + " seconds before them; or \"@hourly\", \"@daily\", \"@weekly\", \"@monthly\", \"@yearly\" or"
                    + " \"@reboot\".");
        }
    }

    private static ZoneId zoneOf(YamlValue value) {
        String name = value.text();
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            Set<String> zones = new TreeSet<>(ZoneId.getAvailableZoneIds());
            throw value.fault("unknown time zone '" + Excerpt.of(name, 60) + "'. "
                    + Spelling.closest(name, zones)
                            .or(() -> zones.stream()
                                    .filter(zone -> zone.endsWith("/" + name))
                                    .findFirst())
                            .map(meant -> "Did you mean " + meant + "?")
                            .orElse("Write it like Europe/Berlin or UTC."));
        }
    }

    /** The first choice is the default. */
    private static <E extends Enum<E>> E choice(@Nullable YamlValue value, E[] choices) {
        if (value == null) {
            return choices[0];
        }
        return Choices.find(value.text().toLowerCase(Locale.ROOT), choices)
                .orElseThrow(() -> value.fault(value.key() + " must be " + String.join(" or ", Choices.names(choices))
                        + ", not '" + Excerpt.of(value.text(), 60) + "'."));
    }
}
