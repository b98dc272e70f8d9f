package dev.salvo.batch;

import dev.salvo.process.Dispatcher;
import dev.salvo.system.SalvoException;
import dev.salvo.task.Task;
import org.springframework.batch.infrastructure.item.Chunk;
import org.springframework.batch.infrastructure.item.ItemWriter;

/** The job's writer: hands tasks to the slots. It does not wait for them, or a chunk would wait for its slowest. */
final class TaskWriter implements ItemWriter<Task> {
    private final Dispatcher dispatcher;

    TaskWriter(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    @Override
    public void write(Chunk<? extends Task> tasks) {
        try {
            for (Task task : tasks) {
                dispatcher.submit(task);
            }
        } catch (OutOfMemoryError noThread) {
            dispatcher.abort(SalvoException.systemError("cannot add a slot; try a smaller -j", noThread));
        }
    }
}
