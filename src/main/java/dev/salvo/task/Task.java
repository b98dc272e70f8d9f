package dev.salvo.task;

import dev.salvo.parameter.Row;
import dev.salvo.system.UsageException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The command made from one row.
 *
 * @param place its position among the tasks of this invocation, from 0 and without gaps
 * @param number the number that users see; it stays the same when the run is resumed
 * @param key identifies it in the checkpoint; null if the run has none
 * @param launchInSlot gives the launch for a slot's number or value, or throws a {@link UsageException} to refuse
 * @param masker hides the row's secrets in whatever salvo shows or records of the task
 * @param refusal why it must not run, where the row alone does not show that. A remote back end passes it on
 * @param link null unless the task is part of a chain
 */
public record Task(
        long place,
        long number,
        @Nullable TaskKey key,
        Row row,
        Function<String, Launch> launchInSlot,
        Masker masker,
        @Nullable String refusal,
        Demand demand,
        @Nullable ChainLink link) {
    public Task(
            long place,
            long number,
            @Nullable TaskKey key,
            Row row,
            Function<String, Launch> launchInSlot,
            Masker masker) {
        this(place, number, key, row, launchInSlot, masker, null, Demand.ONE_SLOT, null);
    }

    /** A task without secrets. */
    public Task(long place, long number, @Nullable TaskKey key, Row row, Function<String, Launch> launchInSlot) {
        this(place, number, key, row, launchInSlot, Masker.NONE);
    }

    public Task with(Demand other) {
        return new Task(place, number, key, row, launchInSlot, masker, refusal, other, link);
    }

    public Task with(ChainLink other) {
        return new Task(place, number, key, row, launchInSlot, masker, refusal, demand, other);
    }
}
