package dev.salvo.history.kept;

import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A task's last attempt, and what is kept of its output. It can be read while its {@link KeptOutput} is open. */
public final class KeptAttempt {
    /** Receives one stream, in order. */
    public interface Receiver {
        /** The array must be neither changed nor kept. */
        void bytes(byte[] bytes, int offset, int length);

        /** So many bytes were not kept at this point. */
        void gap(long length);
    }

    /** Bytes that came after {@code offset} others of the stream. They are in {@code source}, from {@code at} on. */
    record Piece(int stream, long offset, Supplier<byte[]> source, int at, int length) {}

    private final AttemptStarted start;
    private final @Nullable AttemptEnded end;
    private final boolean isOfLatestInvocation;
    private final List<Piece> pieces = new ArrayList<>();
    private Keeping keeping;

    KeptAttempt(AttemptStarted start, @Nullable AttemptEnded end, boolean isOfLatestInvocation, Keeping keeping) {
        this.start = start;
        this.end = end;
        this.isOfLatestInvocation = isOfLatestInvocation;
        this.keeping = keeping;
    }

    public AttemptStarted start() {
        return start;
    }

    /** None while it runs, and after a crash. */
    public Optional<AttemptEnded> end() {
        return Optional.ofNullable(end);
    }

    /** Whether it is running, provided that the run is. */
    public boolean mayBeRunning() {
        return end == null && isOfLatestInvocation;
    }

    /** With {@link Keeping#KEPT}, an empty stream means that the attempt wrote nothing to it. */
    public Keeping keeping() {
        return keeping;
    }

    void add(Piece piece) {
        pieces.add(piece);
    }

    void markNotKept(Keeping why) {
        keeping = why;
    }

    /**
     * Streams what is kept of {@link Console#STDOUT} or {@link Console#STDERR}.
     *
     * @param from how many of the stream's bytes to pass over
     * @return the {@code from} with which a later view of a running attempt goes on
     */
    public long read(int stream, long from, Receiver receiver) {
        // Pieces overlap where an attempt was stored both while it ran and when it ended.
        pieces.sort(Comparator.comparingLong(Piece::offset));
        long next = from;
        for (Piece piece : pieces) {
            if (piece.stream == stream && piece.offset + piece.length > next) {
                if (piece.offset > next) {
                    receiver.gap(piece.offset - next);
                }
                int seen = (int) Math.max(0, next - piece.offset);
                receiver.bytes(piece.source.get(), piece.at + seen, piece.length - seen);
                next = piece.offset + piece.length;
            }
        }
        return next;
    }
}
