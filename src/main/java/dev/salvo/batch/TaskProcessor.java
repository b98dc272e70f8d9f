package dev.salvo.batch;

import dev.salvo.plan.Plan;
import dev.salvo.plan.TaskRenderer;
import dev.salvo.process.Supervisor;
import dev.salvo.process.Task;
import org.springframework.batch.infrastructure.item.ItemProcessor;

/** The job's processor: renders a row's templates into its task. */
final class TaskProcessor implements ItemProcessor<RowReader.Item, Task> {
    private final TaskRenderer renderer;
    private final Supervisor supervisor;

    TaskProcessor(Plan plan, Supervisor supervisor) {
        this.renderer = new TaskRenderer(plan);
        this.supervisor = supervisor;
    }

    @Override
    public Task process(RowReader.Item item) {
        try {
            return renderer.task(item.place(), item.number(), item.key(), item.row());
        } catch (RuntimeException | Error e) {
            // Its place is reserved, and every later task would wait for it.
            supervisor.abort(JobContext.explained(e));
            throw e;
        }
    }
}
