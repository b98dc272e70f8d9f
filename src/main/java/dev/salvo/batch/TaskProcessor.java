package dev.salvo.batch;

import dev.salvo.plan.Plan;
import dev.salvo.plan.TaskRenderer;
import dev.salvo.process.Dispatcher;
import dev.salvo.system.SalvoException;
import dev.salvo.task.Task;
import org.springframework.batch.infrastructure.item.ItemProcessor;

/** The job's processor: renders a row's templates into its task. */
final class TaskProcessor implements ItemProcessor<RowReader.Item, Task> {
    private final TaskRenderer renderer;
    private final Dispatcher dispatcher;

    TaskProcessor(Plan plan, Dispatcher dispatcher) {
        this.renderer = new TaskRenderer(plan);
        this.dispatcher = dispatcher;
    }

    @Override
    public Task process(RowReader.Item item) {
        try {
            Task task = item.refusal() == null
                    ? renderer.task(item.place(), item.number(), item.key(), item.row())
                    : renderer.refusedTask(item.place(), item.number(), item.key(), item.row(), item.refusal());
            return item.link() == null ? task : task.with(item.link());
        } catch (RuntimeException | Error e) {
            // The task's place is reserved, so without an abort every later task would wait for it.
            dispatcher.abort(SalvoException.explained(e));
            throw e;
        }
    }
}
