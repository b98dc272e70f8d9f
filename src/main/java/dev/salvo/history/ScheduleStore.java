package dev.salvo.history;

import dev.salvo.config.Settings;
import dev.salvo.history.postgres.StoreUrl;
import dev.salvo.system.Caller;
import java.io.Closeable;

/**
 * What the schedulers of one store share: a text, and a way to tell which of them are alive. It lies apart from the
 * runs, so pruning never touches it. After a failure any call may be made again. For one thread at a time.
 */
public interface ScheduleStore extends Closeable {
    enum Presence {
        ALIVE,
        DEAD,
        /** On another machine, and not connected or without a heartbeat: dead, or not yet back from an outage. */
        UNSEEN
    }

    /** Opens nothing yet. From the first {@link #read} until {@link #close}, others see {@code scheduler} as alive. */
    static ScheduleStore of(Settings settings, Caller caller, long scheduler) {
        FolderScheduleStore folder = new FolderScheduleStore(caller, scheduler);
        if (settings.storeUrl().isEmpty()) {
            return folder;
        }
        StoreUrl url = new StoreUrl(settings.storeUrl().get(), caller.environment());
        return new PostgresScheduleStore(url, folder, scheduler);
    }

    /** Where the text is, for messages. */
    String name();

    /** Empty at first. */
    String read();

    /**
     * Durably stores an ASCII text, unless another scheduler has changed the {@code expected} one or is about to. After
     * a failure it may have been stored all the same.
     */
    boolean replace(String expected, String text);

    Presence presenceOf(long otherScheduler);

    @Override
    void close();
}
