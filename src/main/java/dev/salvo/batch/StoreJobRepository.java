package dev.salvo.batch;

import dev.salvo.history.store.Store;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.Entity;
import org.springframework.batch.core.job.DefaultJobKeyGenerator;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.JobInstance;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.repository.dao.AbstractJdbcBatchMetadataDao;
import org.springframework.batch.core.repository.dao.jdbc.JdbcExecutionContextDao;
import org.springframework.batch.core.repository.dao.jdbc.JdbcJobExecutionDao;
import org.springframework.batch.core.repository.dao.jdbc.JdbcJobInstanceDao;
import org.springframework.batch.core.repository.dao.jdbc.JdbcStepExecutionDao;
import org.springframework.batch.core.repository.support.SimpleJobRepository;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.batch.infrastructure.item.database.support.DefaultDataFieldMaxValueIncrementerFactory;
import org.springframework.core.convert.support.GenericConversionService;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.incrementer.DataFieldMaxValueIncrementer;

/**
 * Spring Batch's JDBC repository on a {@link Store}. It differs from the stock one in two ways: a running step's
 * updates, one per task, are coalesced; and transactions are the store's, which avoids a proxy that would slow start-up.
 */
final class StoreJobRepository extends SimpleJobRepository {
    private static final long STEP_UPDATE_NANOS = 10_000_000_000L;

    private final Store store;
    private final Map<Long, Long> lastUpdateByStep = new ConcurrentHashMap<>();

    private StoreJobRepository(
            Store store,
            JdbcJobInstanceDao instances,
            JdbcJobExecutionDao executions,
            JdbcStepExecutionDao steps,
            JdbcExecutionContextDao contexts) {
        super(instances, executions, steps, contexts);
        this.store = store;
    }

    /** Batch's factory bean is avoided, because it lets a {@code SPRING_BATCH_*} variable rename the tables' sequences. */
    static JobRepository on(Store store) {
        DataSource dataSource = store.dataSource();
        JdbcClient jdbc = JdbcClient.create(dataSource);
        Function<String, DataFieldMaxValueIncrementer> sequence =
                name -> new DefaultDataFieldMaxValueIncrementerFactory(dataSource)
                        .getIncrementer(store.databaseType(), AbstractJdbcBatchMetadataDao.DEFAULT_TABLE_PREFIX + name);
        JdbcJobInstanceDao instances = new JdbcJobInstanceDao(jdbc);
        instances.setJobInstanceIncrementer(sequence.apply("JOB_INSTANCE_SEQ"));
        instances.setJobKeyGenerator(new DefaultJobKeyGenerator());
        JdbcJobExecutionDao executions = new JdbcJobExecutionDao(jdbc);
        executions.setJobExecutionIncrementer(sequence.apply("JOB_EXECUTION_SEQ"));
        executions.setJobInstanceDao(instances);
        // The parameters are text, which needs no converter.
        executions.setConversionService(new GenericConversionService());
        JdbcStepExecutionDao steps = new JdbcStepExecutionDao(jdbc);
        steps.setStepExecutionIncrementer(sequence.apply("STEP_EXECUTION_SEQ"));
        steps.setJobExecutionDao(executions);
        JdbcExecutionContextDao contexts = new JdbcExecutionContextDao(jdbc);
        contexts.setSerializer(new JsonContextSerializer());
        return new StoreJobRepository(store, instances, executions, steps, contexts);
    }

    /** An instance without an execution could never be restarted, so they are made together. */
    @Override
    public JobExecution createJobExecution(String jobName, JobParameters parameters) {
        return store.transaction(connection ->
                super.createJobExecution(createJobInstance(jobName, parameters), parameters, new ExecutionContext()));
    }

    @Override
    public JobExecution createJobExecution(JobInstance instance, JobParameters parameters, ExecutionContext context) {
        return store.transaction(connection -> super.createJobExecution(instance, parameters, context));
    }

    @Override
    public StepExecution createStepExecution(String name, JobExecution job, ExecutionContext context) {
        return store.transaction(connection -> super.createStepExecution(name, job, context));
    }

    @Override
    public @Nullable JobInstance getJobInstance(String jobName, JobParameters parameters) {
        return find(() -> super.getJobInstance(jobName, parameters));
    }

    @Override
    public @Nullable JobExecution getLastJobExecution(JobInstance instance) {
        return find(() -> super.getLastJobExecution(instance));
    }

    @Override
    public @Nullable JobExecution getLastJobExecution(String jobName, JobParameters parameters) {
        return find(() -> super.getLastJobExecution(jobName, parameters));
    }

    @Override
    public List<JobExecution> getJobExecutions(JobInstance instance) {
        return store.transaction(connection -> super.getJobExecutions(instance));
    }

    @Override
    public @Nullable StepExecution getLastStepExecution(JobInstance instance, String stepName) {
        return find(() -> super.getLastStepExecution(instance, stepName));
    }

    @Override
    public long countStepExecutions(JobInstance instance, String stepName) {
        return store.transaction(connection -> super.countStepExecutions(instance, stepName));
    }

    /** Reads are transactions too, so that they wait out an outage. */
    private <T> @Nullable T find(Supplier<@Nullable T> query) {
        return store.transaction(connection -> Optional.ofNullable(query.get())).orElse(null);
    }

    @Override
    public void update(JobExecution job) {
        change(job, () -> super.update(job));
    }

    @Override
    public void updateExecutionContext(JobExecution job) {
        change(job, () -> super.updateExecutionContext(job));
    }

    @Override
    public void update(StepExecution step) {
        long now = System.nanoTime();
        Long last = lastUpdateByStep.get(step.getId());
        boolean isDue = last == null || (now - last >= STEP_UPDATE_NANOS && !store.isInOutage());
        if (step.getStatus() != BatchStatus.STARTED || isDue) {
            lastUpdateByStep.put(step.getId(), now);
            boolean savesPosition = last != null && step.getStatus() == BatchStatus.STARTED;
            change(step, () -> {
                super.update(step);
                if (savesPosition) {
                    super.updateExecutionContext(step);
                }
            });
        }
    }

    /** A running step's context is stored with its coalesced {@link #update(StepExecution)}, and not for every task. */
    @Override
    public void updateExecutionContext(StepExecution step) {
        if (step.getStatus() != BatchStatus.STARTED) {
            change(step, () -> super.updateExecutionContext(step));
        }
    }

    /** A transaction that is done again after an outage must start from the version that the database still has. */
    private void change(Entity entity, Runnable change) {
        Integer version = entity.getVersion();
        store.transaction(connection -> {
            if (version != null) {
                entity.setVersion(version);
            }
            change.run();
            return true;
        });
    }
}
