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
    /** For this long after an sbatch that gave no clear answer, its array is assumed to have been accepted. */
    private static final Duration CONFIRMATION_TIMEOUT = Duration.ofSeconds(30);

    private static final String ACCEPTED = ".accepted";

    /** A mark with the time at which sbatch returned without a clear answer. */
    private static final String IN_DOUBT = ".in-doubt";

    /**
     * The elements {@code first} to {@code first + size - 1}.
     *
     * @param returned when its sbatch returned; if that is not on record, the latest time at which it can
     */
    record Array(int first, int size, Instant returned, boolean isAccepted) {
        boolean holds(int element) {
            return element >= first && element < first + size;
        }

        boolean mayYetAppear() {
            return !isAccepted && Instant.now().isBefore(returned.plus(CONFIRMATION_TIMEOUT));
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
                        spool.textOf(Spool.ARRAYS, first + IN_DOUBT)
                                .map(Instant::parse)
                                .orElseGet(() -> Instant.parse(parts[1]).plus(SlurmClient.COMMAND_TIMEOUT)),
                        spool.has(Spool.ARRAYS, first + ACCEPTED)));
    }

    /** {@code IN_DOUBT} also if another salvo has just taken these numbers, and so is doing the same. */
    SlurmClient.Reply submit(int first, int size) {
        String name = Integer.toString(first);

        String note = size + "," + Instant.now();
        if (!spool.mark(Spool.ARRAYS, name, note).equals(note)) {
            return new SlurmClient.Reply(SlurmClient.Answer.IN_DOUBT, "");
        }
        SlurmClient.Answer answer = SlurmClient.Answer.REFUSED;
        try {
            SlurmClient.Reply reply = slurm.submit(spool, name, name + "+%a", "--array=0-" + (size - 1));
            answer = reply.answer();
            return reply;
        } finally {
            if (answer == SlurmClient.Answer.ACCEPTED) {
                spool.mark(Spool.ARRAYS, first + ACCEPTED);
            } else if (answer == SlurmClient.Answer.IN_DOUBT) {
                spool.mark(Spool.ARRAYS, first + IN_DOUBT, Instant.now().toString());
            } else {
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
