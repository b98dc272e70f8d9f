package dev.salvo.backend.slurm;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/**
 * One life of an array element.
 *
 * @param element its number among all the elements of the spool, from 0
 * @param restarts how often Slurm had requeued it before
 */
record Worker(int element, int restarts) {
    /**
     * How a worker's result file ended.
     *
     * @param length what counts of the file. A worker that Slurm has lost touch with may still add to it
     * @param wasOfUse whether it saw a task to its end, or left of its own accord
     */
    record End(long length, boolean wasOfUse) {}

    static Worker parse(String name) {
        int dot = name.indexOf('.');
        return new Worker(Integer.parseInt(name.substring(0, dot)), Integer.parseInt(name.substring(dot + 1)));
    }

    /** Those that have begun a result file. */
    static List<Worker> allIn(Spool spool) {
        return spool.list(Spool.RESULTS).stream().map(Worker::parse).toList();
    }

    String name() {
        return element + "." + restarts;
    }

    Path results(Spool spool) {
        return spool.file(Spool.RESULTS, name());
    }

    /** As {@link Frame#read}. */
    long readEvents(Spool spool, long start, long limit, Predicate<Event> taker) {
        try {
            return Frame.read(results(spool), start, limit, fields -> taker.test(Event.read(fields)));
        } catch (IOException e) {
            throw spool.failure(e);
        }
    }

    Optional<End> end(Spool spool) {
        return spool.textOf(Spool.ENDED, name())
                .map(text -> text.split(",", -1))
                .map(parts -> new End(Long.parseLong(parts[0]), Boolean.parseBoolean(parts[1])));
    }

    /** Closes the result file for good, for every reader alike. A worker that is still alive sees this, and ends. */
    void declareEnded(Spool spool, boolean ofOwnAccord) {
        if (spool.has(Spool.ENDED, name())) {
            return;
        }
        long length;
        try (FileChannel file = FileChannel.open(results(spool))) {
            length = file.size();
        } catch (NoSuchFileException e) {
            length = 0;
        } catch (IOException e) {
            throw spool.failure(e);
        }
        spool.mark(Spool.ENDED, name(), length + "," + (ofOwnAccord || hasFinishedATask(spool, length)));
    }

    private boolean hasFinishedATask(Spool spool, long length) {
        AtomicBoolean found = new AtomicBoolean();
        readEvents(spool, 0, length, event -> {
            found.set(
                    event instanceof Event.Ended ended && ended.isLastWord() && !Leftovers.isGivenUp(ended.outcome()));
            return !found.get();
        });
        return found.get();
    }
}
