package dev.salvo.output;

import dev.salvo.task.AttemptEnded;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Prints tasks' output in row order. The earliest unfinished task prints as it runs, and the others are held. A task
 * that ends before its turn costs eight bytes of memory and no descriptor, so any number can wait behind a slow one.
 *
 * <p>A task's turn is its position in row order among the tasks of this invocation. That is its place, unless tasks
 * start in another order.
 */
final class OrderedOutput {
    private static final long ENDED = 1;

    private final Printer printer;
    private final HeldOutput held;
    private final Path temporaryFolder;
    private final Map<Long, OutputBuffer> running = new HashMap<>();

    /**
     * A ring buffer with an entry for each turn from {@code current} on: the address of the task's held output,
     * shifted left by one bit, plus {@link #ENDED} if the task has ended.
     */
    private long[] ring = new long[256];

    /** The turn of the task that prints as it runs. */
    private long current;

    private @Nullable LongUnaryOperator turnOfPlace;

    OrderedOutput(Printer printer, HeldOutput held, Path temporaryFolder) {
        this.printer = printer;
        this.held = held;
        this.temporaryFolder = temporaryFolder;
    }

    synchronized void useTurns(LongUnaryOperator turns) {
        turnOfPlace = turns;
    }

    private long turnOf(long place) {
        return turnOfPlace == null ? place : turnOfPlace.applyAsLong(place);
    }

    synchronized void print(long place, Consumer<FrameSink> piece) {
        long turn = turnOf(place);
        if (turn == current) {
            printer.print(piece);
        } else {
            piece.accept(running.computeIfAbsent(turn, any -> new OutputBuffer(temporaryFolder)));
        }
    }

    synchronized void end(AttemptEnded attempt) {
        long turn = turnOf(attempt.start().place());
        int index = indexOf(turn);
        long address = ring[index] >>> 1;
        try (OutputBuffer output = running.remove(turn)) {
            if (output != null && output.size() > 0) {
                address = held.add(attempt, address, output);
            }
        } finally {
            ring[index] = address << 1 | (attempt.willRetry() ? 0 : ENDED);
        }
        advancePastEnded();
    }

    synchronized void skip(long place) {
        int index = indexOf(turnOf(place));
        ring[index] |= ENDED;
        advancePastEnded();
    }

    private void advancePastEnded() {
        while ((ring[indexOf(current)] & ENDED) != 0) {
            advance();
        }
    }

    /** Prints all held output, skipping the tasks that will not end because the run has stopped. */
    synchronized void finish() {
        for (int i = 0; i < ring.length; i++) {
            advance();
        }
    }

    private void advance() {
        ring[indexOf(current)] = 0;
        int index = indexOf(++current);
        long address = ring[index] >>> 1;
        ring[index] &= ENDED;
        if (address != HeldOutput.NO_ENTRY) {
            held.print(address, printer);
        }
        try (OutputBuffer output = running.remove(current)) {
            if (output != null) {
                printer.print(output::drainTo);
            }
        }
    }

    private int indexOf(long turn) {
        while (turn - current >= ring.length) {
            long[] larger = new long[2 * ring.length];
            for (long known = current; known < current + ring.length; known++) {
                larger[(int) (known % larger.length)] = ring[(int) (known % ring.length)];
            }
            ring = larger;
        }
        return (int) (turn % ring.length);
    }
}
