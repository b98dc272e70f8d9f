package dev.salvo.batch;

import dev.salvo.history.Origin;
import dev.salvo.history.RunSummary;
import dev.salvo.history.ledger.RestartPosition;
import dev.salvo.history.store.Store;
import dev.salvo.system.Bytes;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.JobInstance;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.job.parameters.JobParametersBuilder;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.StepExecution;

/** Finds a run's job instance and its saved position, and prepares its restart. The caller holds the run's lock. */
public final class Restart {
    private Restart() {}

    /** The parameters that identify a run's job instance. */
    static JobParameters parameters(String runId, @Nullable Origin origin) {
        if (origin == null || origin.fireTime() == null) {
            return new JobParametersBuilder().addString("run", runId).toJobParameters();
        }
        // A job has one instance for each fire time, even if several runs were begun for it and died before any task.
        return new JobParametersBuilder()
                .addString("run", runId, false)
                .addString("job", Bytes.printable(origin.job()))
                .addString("fireTime", origin.fireTime().toString())
                .toJobParameters();
    }

    /**
     * The furthest position that the partitions' latest executions saved, or the start. It is read before the job is
     * launched, because crash recovery and the back end need to know what has succeeded before the reader opens.
     */
    public static RestartPosition savedPosition(RunSummary run, Store store) {
        JobRepository repository = StoreJobRepository.on(store);
        JobInstance instance = repository.getJobInstance(JobBeans.JOB, parameters(run.id(), run.origin()));
        RestartPosition furthest = RestartPosition.START;
        for (int partition = 0; instance != null && partition < JobBeans.PARTITIONS; partition++) {
            StepExecution step = repository.getLastStepExecution(instance, JobBeans.partitionName(partition));
            if (step != null) {
                RestartPosition saved = PositionContext.get(step.getExecutionContext(), run.id());
                furthest = saved.ledgerBlocks() > furthest.ledgerBlocks() ? saved : furthest;
            }
        }
        return furthest;
    }

    /** Saves the position once more after the ledger's last commit, which comes after the partitions have ended. */
    static void saveFinalPosition(JobRepository repository, JobExecution job, RowReader reader) {
        for (StepExecution step : job.getStepExecutions()) {
            if (step.getStepName().equals(JobBeans.partitionName(0))) {
                reader.update(step.getExecutionContext());
                repository.updateExecutionContext(step);
            }
        }
    }

    /**
     * Marks the last execution as failed if its salvo was killed, so that Batch allows a restart. Batch's own
     * {@code recover} is not enough: it leaves UNKNOWN alone, and also COMPLETED, which remains when salvo is killed just
     * before it writes its last summary.
     */
    static void prepare(JobRepository repository, JobParameters parameters) {
        JobExecution last = repository.getLastJobExecution(JobBeans.JOB, parameters);
        if (last == null) {
            return;
        }
        LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault());
        for (StepExecution step : last.getStepExecutions()) {
            if (step.getStatus().isRunning() || step.getStatus() == BatchStatus.UNKNOWN) {
                step.setStatus(BatchStatus.FAILED);
                step.setEndTime(now);
                repository.update(step);
            }
        }
        if (last.getStatus() != BatchStatus.FAILED && last.getStatus() != BatchStatus.STOPPED) {
            last.setStatus(BatchStatus.FAILED);
            last.setExitStatus(new org.springframework.batch.core.ExitStatus("FAILED", "its salvo was killed"));
            last.setEndTime(now);
            repository.update(last);
        }
    }
}
