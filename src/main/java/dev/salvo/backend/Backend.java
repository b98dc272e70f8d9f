package dev.salvo.backend;

import dev.salvo.output.Output;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.Plan;
import dev.salvo.process.Dispatcher;
import dev.salvo.task.TaskCounter;
import dev.salvo.task.TaskListener;
import java.util.concurrent.Callable;

/** Runs the tasks of one invocation. The defaults suit a back end whose tasks never outlive the invocation. */
public interface Backend {
    /** The plan that the tasks follow. After reattaching, that is the plan that they were submitted with. */
    Plan plan();

    /**
     * Called once. The dispatcher reports every attempt to the run's ledger, to {@code counter} and to {@code output}.
     *
     * @param localProcesses also hears of attempts that are children of this process, so a resume can end them
     */
    Dispatcher connect(Inputs inputs, TaskCounter counter, Output output, TaskListener localProcesses);

    /** Calls {@code partitions}, which submit the tasks, and returns once the dispatcher is done with them. */
    default <T> T runPartitions(Callable<T> partitions) throws Exception {
        return partitions.call();
    }

    /** Whether this took over tasks or results that an earlier invocation left on the back end. */
    default boolean isReattached() {
        return false;
    }

    /** Whether the tasks go on after this invocation has ended. */
    default boolean isDetached() {
        return false;
    }

    /** Whether this only collects the results of an earlier invocation, and starts no task. */
    default boolean onlyCollects() {
        return false;
    }

    /** Whether {@link #onlyCollects} holds, and every result has now been collected. */
    default boolean hasCollected() {
        return false;
    }

    /** Calls {@code finishRecord}, which stores how the invocation ended, and deletes what is no longer needed. */
    default void finish(Runnable finishRecord) {
        finishRecord.run();
    }
}
