package dev.salvo.backend.slurm.spool;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/**
 * One process of an array element. An element that Slurm requeues starts again as a new worker.
 *
 * @param element its number among all the elements of the spool, from 0
 * @param restarts how often Slurm had requeued it before
 */
public record Worker(int element, int restarts) {
    private static final String PREEMPTED = ".preempted";

    /**
     * How a worker's result file ended.
     *
     * @param length how many bytes of the file count. A worker that Slurm has lost touch with may still append more
     * @param madeProgress whether the worker finished a task, or exited voluntarily
     */
    public record End(long length, boolean madeProgress) {}

    public static Worker parse(String name) {
        int dot = name.indexOf('.');
        return new Worker(Integer.parseInt(name.substring(0, dot)), Integer.parseInt(name.substring(dot + 1)));
    }

    /** The workers that have created a result file. */
    public static List<Worker> allIn(Spool spool) {
        return spool.list(Spool.RESULTS).stream().map(Worker::parse).toList();
    }

    public String name() {
        return element + "." + restarts;
    }

    public Path results(Spool spool) {
        return spool.file(Spool.RESULTS, name());
    }

    /** As {@link Frame#read}. */
    public long readEvents(Spool spool, long start, long limit, Predicate<ResultEvent> consumer) {
        try {
            return Frame.read(results(spool), start, limit, fields -> consumer.test(ResultEvent.read(fields)));
        } catch (IOException e) {
            throw spool.failure(e);
        }
    }

    /** Records that Slurm requeued or preempted it, or lost its node. That says nothing about its tasks' needs. */
    public void markPreempted(Spool spool) {
        spool.mark(Spool.ARRAYS, name() + PREEMPTED);
    }

    public boolean wasPreempted(Spool spool) {
        return spool.has(Spool.ARRAYS, name() + PREEMPTED);
    }

    public Optional<End> end(Spool spool) {
        return spool.textOf(Spool.ENDED, name())
                .map(text -> text.split(",", -1))
                .map(parts -> new End(Long.parseLong(parts[0]), Boolean.parseBoolean(parts[1])));
    }

    /** Fixes the result file's final length for all readers. A worker that is still alive sees this, and ends. */
    public void declareEnded(Spool spool, boolean voluntarily) {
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
        spool.mark(Spool.ENDED, name(), length + "," + (voluntarily || hasFinishedATask(spool, length)));
    }

    private boolean hasFinishedATask(Spool spool, long length) {
        AtomicBoolean found = new AtomicBoolean();
        readEvents(spool, 0, length, event -> {
            found.set(event instanceof ResultEvent.Ended ended
                    && ended.isFinal()
                    && !RemainingTasks.isGivenUp(ended.outcome()));
            return !found.get();
        });
        return found.get();
    }
}
