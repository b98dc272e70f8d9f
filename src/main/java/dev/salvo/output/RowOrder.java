package dev.salvo.output;

import dev.salvo.task.AttemptEnded;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Prints tasks in row order, the earliest live. A task that has ended out of turn costs eight bytes of memory and no
 * descriptor, so any number can queue behind a slow one.
 */
final class RowOrder {
    private static final long ENDED = 1;

    private final Screen screen;
    private final HeldOutput held;
    private final Path temporaryFolder;
    private final Map<Long, Backlog> running = new HashMap<>();

    /** From {@code live} on, round the ring: the address of each place's held output, shifted left, plus ENDED. */
    private long[] ring = new long[256];

    private long live;

    RowOrder(Screen screen, HeldOutput held, Path temporaryFolder) {
        this.screen = screen;
        this.held = held;
        this.temporaryFolder = temporaryFolder;
    }

    synchronized void print(long place, Consumer<Frames> piece) {
        if (place == live) {
            screen.print(piece);
        } else {
            piece.accept(running.computeIfAbsent(place, any -> new Backlog(temporaryFolder)));
        }
    }

    synchronized void end(AttemptEnded attempt) {
        long place = attempt.start().place();
        int index = indexOf(place);
        long address = ring[index] >>> 1;
        try (Backlog output = running.remove(place)) {
            if (output != null && output.size() > 0) {
                address = held.add(attempt, address, output);
            }
        } finally {
            ring[index] = address << 1 | (attempt.willRetry() ? 0 : ENDED);
        }
        advancePastEnded();
    }

    synchronized void passOver(long place) {
        int index = indexOf(place);
        ring[index] |= ENDED;
        advancePastEnded();
    }

    private void advancePastEnded() {
        while ((ring[indexOf(live)] & ENDED) != 0) {
            advance();
        }
    }

    /** Prints what waits behind tasks that will now never end. */
    synchronized void finish() {
        for (int i = 0; i < ring.length; i++) {
            advance();
        }
    }

    private void advance() {
        ring[indexOf(live)] = 0;
        int index = indexOf(++live);
        long address = ring[index] >>> 1;
        ring[index] &= ENDED;
        if (address != HeldOutput.NO_ENTRY) {
            held.print(address, screen);
        }
        try (Backlog output = running.remove(live)) {
            if (output != null) {
                screen.print(output::drainTo);
            }
        }
    }

    private int indexOf(long place) {
        while (place - live >= ring.length) {
            long[] larger = new long[2 * ring.length];
            for (long known = live; known < live + ring.length; known++) {
                larger[(int) (known % larger.length)] = ring[(int) (known % ring.length)];
            }
            ring = larger;
        }
        return (int) (place % ring.length);
    }
}
