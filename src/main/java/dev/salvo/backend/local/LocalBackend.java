package dev.salvo.backend.local;

import dev.salvo.backend.Backend;
import dev.salvo.history.RunRecord;
import dev.salvo.output.Output;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.parameter.pipe.BlockStream;
import dev.salvo.parameter.pipe.RoundRobin;
import dev.salvo.plan.Plan;
import dev.salvo.process.Dispatcher;
import dev.salvo.process.Supervisor;
import dev.salvo.process.os.Spawner;
import dev.salvo.process.os.ThisProcess;
import dev.salvo.process.queue.Chains;
import dev.salvo.process.stdin.FileBlockStdin;
import dev.salvo.process.stdin.RoundRobinStdin;
import dev.salvo.process.stdin.StreamBlockStdin;
import dev.salvo.process.stdin.WholeStdin;
import dev.salvo.system.Caller;
import dev.salvo.task.Task;
import dev.salvo.task.TaskCounter;
import dev.salvo.task.TaskListener;
import java.util.List;
import java.util.function.Supplier;

/** Runs tasks on this machine, under a {@link Supervisor}. */
public final class LocalBackend implements Backend {
    private final Plan plan;
    private final RunRecord record;
    private final Caller caller;
    private final Supplier<Spawner> spawner;

    public LocalBackend(Plan plan, RunRecord record, Caller caller, Supplier<Spawner> spawner) {
        this.plan = plan;
        this.record = record;
        this.caller = caller;
        this.spawner = spawner;
    }

    @Override
    public Plan plan() {
        return plan;
    }

    @Override
    public Dispatcher connect(Inputs inputs, TaskCounter counter, Output output, TaskListener localProcesses) {
        TaskListener listeners =
                TaskListener.all(List.of(record.listener(), counter, localProcesses, output.listener()));
        Supervisor supervisor =
                new Supervisor(plan.supervision(), spawner.get(), caller, record.id(), output, listeners);
        supervisor.useTotal(counter::total);
        if (plan.source() instanceof Source.FileBlocks blocks) {
            supervisor.feedEachTask(new FileBlockStdin(blocks.file(), supervisor::abort));
        } else if (inputs.blockStream().isPresent()) {
            feedBlocks(inputs.blockStream().get(), supervisor, output);
        } else if (inputs.sharedStdin().isPresent()) {
            supervisor.feedEachTask(new WholeStdin(inputs.sharedStdin().get(), supervisor::abort));
        }
        if (plan.arrangement().chainBy() != null) {
            supervisor.runInChains(new UnstartedTasks(counter, output));
        }
        return supervisor;
    }

    private void feedBlocks(BlockStream stream, Supervisor supervisor, Output output) {
        RoundRobin turns = stream.roundRobin().orElse(null);
        if (turns == null) {
            supervisor.feedEachTask(new StreamBlockStdin(stream));
            stream.holdBlocksFor(() -> supervisor.pace().slots());
        } else {
            supervisor.feedEachTask(new RoundRobinStdin(stream, turns, output::notice));
            turns.expectSlots(
                    () -> supervisor.isHalted() ? 0 : supervisor.pace().slots());
        }
        if (caller.console().isProcessOwn()) {
            ThisProcess.enlargeStdin();
        }
    }

    /** Counts the chained tasks that never start, and keeps ordered output from waiting for them. */
    private record UnstartedTasks(TaskCounter counter, Output output) implements Chains.Listener {
        @Override
        public void skipped(Task task) {
            counter.skip();
            output.skip(task.place());
        }

        @Override
        public void blocked(Task task) {
            counter.block();
            output.skip(task.place());
        }
    }
}
