package dev.salvo.history.store;

import dev.salvo.history.store.LockedFile.State;
import dev.salvo.history.store.OwnerRecord.Reach;
import dev.salvo.system.Bytes;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Judges whether the owner of a file is alive, although no lock is to be seen on it. Two machines' clocks may differ, so
 * the proof of life is that the {@link OwnerRecord} changes, and the time in it only says how long to watch for that.
 */
final class OwnerWatch {
    /** The silence that means death, where the owner's lock would not be seen from here. */
    private static final Duration LONG_SILENCE = Duration.ofSeconds(20);

    /** The silence that confirms a death for which there is other evidence: a free lock, or an old heartbeat. */
    private static final Duration SHORT_SILENCE = Duration.ofSeconds(3);

    private static final Duration MAX_CLOCK_SKEW = Duration.ofHours(1);
    private static final long POLL_NANOS = 50_000_000;

    /** @param hasChanged whether this process has seen the record with other contents before */
    private record Sighting(String line, long sinceNanos, boolean hasChanged) {
        boolean isOlderThan(Duration silence) {
            return System.nanoTime() - sinceNanos > silence.toNanos();
        }
    }

    /** Kept, so that a process which asks again and again does not watch from the start each time. */
    private static final Map<Path, Sighting> SIGHTINGS = new ConcurrentHashMap<>();

    private final Path file;
    private final OwnerRecord record;
    private final boolean haveBothLocks;

    /** @param hasLocks whether the file system grants locks to this process */
    OwnerWatch(Path file, OwnerRecord record, boolean hasLocks) {
        this.file = file;
        this.record = record;
        this.haveBothLocks = hasLocks && record.reach() != Reach.NOBODY;
    }

    /** For those who only look. It waits only if the heartbeat seems old, and a wrong clock could be the reason. */
    State look() {
        Optional<State> certain = withoutHeartbeat();
        if (certain.isPresent()) {
            return certain.get();
        }
        Sighting sighting = sight(record);
        if (isLockVisible()) {
            return isWithin(SHORT_SILENCE) && !sighting.isOlderThan(SHORT_SILENCE) ? State.HELD : State.FREE;
        } else if (sighting.hasChanged() || isWithin(LONG_SILENCE)) {
            return sighting.isOlderThan(LONG_SILENCE) ? State.SILENT : State.HELD;
        }
        return isWithin(MAX_CLOCK_SKEW) ? watch(SHORT_SILENCE) : State.SILENT;
    }

    /** For one who is to take the file. It returns as soon as the owner shows life, or lets go. */
    State awaitVerdict(Consumer<String> notices) {
        Optional<State> certain = withoutHeartbeat();
        if (certain.isPresent()) {
            return certain.get();
        } else if (isLockVisible()) {
            long age = Math.max(0, System.currentTimeMillis() - record.beatMillis());
            return watch(SHORT_SILENCE.minusMillis(age));
        }
        Duration silence = isWithin(MAX_CLOCK_SKEW) ? LONG_SILENCE : SHORT_SILENCE;
        notices.accept("waiting up to " + silence.toSeconds() + " s to see whether the salvo on "
                + Bytes.printable(record.owner().host()) + " is still running");
        return watch(silence);
    }

    private Optional<State> withoutHeartbeat() {
        Owner owner = record.owner();
        if (!owner.isInThisContainer()) {
            return Optional.empty();
        } else if (haveBothLocks) {
            return Optional.of(State.FREE);
        }
        return owner.start().equals(Owner.UNKNOWN)
                ? Optional.empty()
                : Optional.of(owner.isAnotherLiveProcess() ? State.HELD : State.FREE);
    }

    /** Likely, but not certain: two containers may each have their own mount of a network file system. */
    private boolean isLockVisible() {
        return haveBothLocks
                && (record.owner().isOnThisMachine() || (record.reach() == Reach.ALL && Reach.in(file) == Reach.ALL));
    }

    private boolean isWithin(Duration age) {
        return Math.abs(System.currentTimeMillis() - record.beatMillis()) < age.toMillis();
    }

    private State watch(Duration silence) {
        Sighting first = sight(record);
        while (true) {
            // Asked before the record is read, in case it is this process that gets suspended.
            boolean isOver = first.isOlderThan(silence);
            OwnerRecord now = OwnerRecord.read(file).orElse(null);
            if (now == null) {
                return State.FREE;
            } else if (!sight(now).line().equals(first.line())) {
                return State.HELD;
            } else if (isOver) {
                return State.SILENT;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    private Sighting sight(OwnerRecord seen) {
        Sighting sighting = SIGHTINGS.get(file);
        if (sighting == null || !sighting.line().equals(seen.line())) {
            sighting = new Sighting(seen.line(), System.nanoTime(), sighting != null);
            SIGHTINGS.put(file, sighting);
        }
        return sighting;
    }
}
