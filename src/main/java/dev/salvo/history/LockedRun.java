package dev.salvo.history;

import dev.salvo.history.store.Store;
import java.io.Closeable;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The sole right to run one run of an {@link RunCatalog}. It ends with its holder, however that dies. */
interface LockedRun extends Closeable {
    /** The run's database, for a run without a checkpoint. */
    Store openStore(boolean isNew);

    /** The place on this machine for held output and slot notes. */
    Optional<RunFolder> folder();

    /** Readers see the old summary or the new one, whole. */
    void publish(RunSummary summary);

    /** True once for each request. */
    boolean takeStopRequest();

    /** For an catalog that can be out of reach: whom to tell, and when to stop waiting for it. */
    default void duringOutages(Consumer<String> notices, BooleanSupplier isStopping) {}

    /** A run that was never published leaves nothing behind. */
    @Override
    void close();
}
