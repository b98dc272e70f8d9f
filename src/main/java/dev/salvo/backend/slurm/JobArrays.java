package dev.salvo.backend.slurm;

import dev.salvo.backend.slurm.spool.Spool;
import dev.salvo.system.Bytes;
import dev.salvo.system.PrivateFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The arrays submitted for a spool. Each is noted before it is submitted, so no element's number is used twice. */
final class JobArrays {
    /** For this long, an array whose sbatch gave no clear answer is assumed to have been accepted. */
    private static final Duration CONFIRMATION_TIMEOUT = Duration.ofSeconds(30);

    private static final String ACCEPTED = ".accepted";

    /** The elements {@code first} to {@code first + size - 1}. */
    record Array(int first, int size, Instant noted, boolean isAccepted) {
        boolean holds(int element) {
            return element >= first && element < first + size;
        }

        boolean mayYetAppear() {
            return !isAccepted && Instant.now().isBefore(noted.plus(CONFIRMATION_TIMEOUT));
        }
    }

    private final Spool spool;
    private final SlurmClient slurm;

    JobArrays(Spool spool, SlurmClient slurm) {
        this.spool = spool;
        this.slurm = slurm;
    }

    /** Oldest first. */
    List<Array> all() {
        List<Array> arrays = new ArrayList<>();
        int first = 0;
        for (Optional<Array> next = at(0); next.isPresent(); next = at(first)) {
            arrays.add(next.get());
            first += next.get().size;
        }
        return arrays;
    }

    private Optional<Array> at(int first) {
        return spool.textOf(Spool.ARRAYS, Integer.toString(first))
                .map(text -> text.split(",", -1))
                .map(parts -> new Array(
                        first,
                        Integer.parseInt(parts[0]),
                        Instant.parse(parts[1]),
                        spool.has(Spool.ARRAYS, first + ACCEPTED)));
    }

    /** {@code IN_DOUBT} also if another salvo has just taken these numbers, and so is doing the same. */
    SlurmClient.Answer submit(int first, int size) {
        String name = Integer.toString(first);

        String note = size + "," + Instant.now();
        if (!spool.mark(Spool.ARRAYS, name, note).equals(note)) {
            return SlurmClient.Answer.IN_DOUBT;
        }
        SlurmClient.Answer answer = null;
        try {
            // A limit that admits not even one element may be zero, as it often is for the wrong account.
            answer = slurm.submit(spool, name, name + "+%a", "--array=0-" + (size - 1), first + size > 1);
            return answer;
        } finally {
            if (answer == SlurmClient.Answer.ACCEPTED) {
                spool.mark(Spool.ARRAYS, first + ACCEPTED);
            } else if (answer != SlurmClient.Answer.IN_DOUBT) {
                spool.remove(Spool.ARRAYS, name);
            }
        }
    }

    /** The end of the last log in the array that is not empty. */
    Optional<String> logTail(Array array) {
        for (int index = array.size - 1; index >= 0; index--) {
            try (FileChannel log = FileChannel.open(spool.file(Spool.LOGS, array.first + "+" + index))) {
                ByteBuffer tail = PrivateFiles.read(log, Math.max(0, log.size() - 1000), 1000);
                if (tail.hasRemaining()) {
                    return Optional.of(Bytes.decode(tail.array(), tail.arrayOffset(), tail.limit()));
                }
            } catch (IOException neverStarted) {
                // Try the log of the next element.
            }
        }
        return Optional.empty();
    }
}
