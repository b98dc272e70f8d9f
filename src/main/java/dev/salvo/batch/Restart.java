package dev.salvo.batch;

import java.time.LocalDateTime;
import java.time.ZoneId;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.StepExecution;

/** Makes a run's job instance fit to be restarted. The caller holds the run's lock, so its last owner is dead. */
final class Restart {
    private Restart() {}

    /**
     * Goes further than Batch's own {@code recover}, which leaves UNKNOWN alone. The ledger, not these statuses, says
     * what is done; so even COMPLETED is reopened, which a salvo killed just before its last summary leaves behind.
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
