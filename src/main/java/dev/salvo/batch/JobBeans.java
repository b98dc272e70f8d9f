package dev.salvo.batch;

import dev.salvo.system.Threads;
import dev.salvo.task.Task;
import java.util.function.Supplier;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.configuration.support.MapJobRegistry;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.builder.JobBuilder;
import org.springframework.batch.core.launch.JobOperator;
import org.springframework.batch.core.launch.support.TaskExecutorJobOperator;
import org.springframework.batch.core.listener.JobExecutionListener;
import org.springframework.batch.core.partition.support.SimplePartitioner;
import org.springframework.batch.core.partition.support.TaskExecutorPartitionHandler;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.core.step.item.ChunkOrientedStep;
import org.springframework.context.support.GenericApplicationContext;

/** The job's beans. They are listed, since scanning for them would take longer than most runs do. */
final class JobBeans {
    static final String JOB = "salvo";
    static final String PARTS = "jobParts";
    static final String REPOSITORY = "jobRepository";
    static final String OPERATOR = "jobOperator";

    private static final String WORKER_STEP = "partition";
    private static final String MANAGER_STEP = "tasks";

    /**
     * Partitions are not slots: each costs rows in the repository, and a restart keeps their number while -j may
     * change.
     */
    static final int PARTITIONS = 2;

    /** A larger chunk would hold back a row of streamed input until the next arrives. */
    private static final int CHUNK_ROWS = 1;

    private final GenericApplicationContext context;

    /** Slow to make, and so made while the store opens. */
    private final TaskExecutorJobOperator operator = new TaskExecutorJobOperator();

    private JobBeans(GenericApplicationContext context) {
        this.context = context;
    }

    /** All are lazy, so that the context can start before the {@link JobParts} exist. */
    static void register(GenericApplicationContext context) {
        JobBeans beans = new JobBeans(context);
        beans.add(
                REPOSITORY,
                JobRepository.class,
                () -> StoreJobRepository.on(beans.parts().record().store()));
        beans.add(WORKER_STEP, Step.class, beans::workerStep);
        beans.add(MANAGER_STEP, Step.class, beans::managerStep);
        beans.add(JOB, Job.class, beans::job);
        beans.add(OPERATOR, JobOperator.class, beans::operator);
    }

    /** The name that Batch gives to the step of a partition. */
    static String partitionName(int partition) {
        return WORKER_STEP + ":partition" + partition;
    }

    private <T> void add(String name, Class<T> type, Supplier<T> factory) {
        context.registerBean(name, type, factory, definition -> definition.setLazyInit(true));
    }

    private JobParts parts() {
        return context.getBean(PARTS, JobParts.class);
    }

    private JobRepository repository() {
        return context.getBean(REPOSITORY, JobRepository.class);
    }

    /** Made without the step builder, whose search for annotated listeners is slow and would find none. */
    private Step workerStep() {
        JobParts parts = parts();
        ChunkOrientedStep<RowReader.Item, Task> step = new ChunkOrientedStep<>(
                WORKER_STEP, CHUNK_ROWS, parts.reader(), new TaskWriter(parts.dispatcher()), repository());
        step.setItemProcessor(new TaskProcessor(parts.plan(), parts.dispatcher()));
        step.setAllowStartIfComplete(true);
        return step;
    }

    /** A step completes when its tasks have ended, failed ones too; so a restart must enter it again. */
    private Step managerStep() {
        TaskExecutorPartitionHandler threads =
                new TaskExecutorPartitionHandler(context.getBean(WORKER_STEP, Step.class));
        threads.setGridSize(PARTITIONS);
        threads.setTaskExecutor(
                partition -> Threads.daemon("partition", partition).start());
        return new StepBuilder(MANAGER_STEP, repository())
                .allowStartIfComplete(true)
                .partitioner(WORKER_STEP, new SimplePartitioner())
                .partitionHandler(
                        (splitter, manager) -> parts().backend().runPartitions(() -> threads.handle(splitter, manager)))
                .build();
    }

    private Job job() {
        JobParts.Listener listener = parts().listener();
        return new JobBuilder(JOB, repository())
                .listener(new JobExecutionListener() {
                    @Override
                    public void beforeJob(JobExecution job) {
                        listener.beforeJob();
                    }

                    @Override
                    public void afterJob(JobExecution job) {
                        BatchStatus status = switch (listener.afterJob(job.getAllFailureExceptions())) {
                            case SUCCEEDED -> BatchStatus.COMPLETED;
                            case FAILED -> BatchStatus.FAILED;
                            case RUNNING, INTERRUPTED -> BatchStatus.STOPPED;
                        };
                        job.setStatus(status);
                        job.setExitStatus(new org.springframework.batch.core.ExitStatus(status.name()));
                        if (status != BatchStatus.COMPLETED) {
                            Restart.saveFinalPosition(repository(), job, parts().reader());
                        }
                    }
                })
                .start(context.getBean(MANAGER_STEP, Step.class))
                .build();
    }

    private JobOperator operator() {
        operator.setJobRepository(repository());
        operator.setJobRegistry(new MapJobRegistry());
        return operator;
    }
}
