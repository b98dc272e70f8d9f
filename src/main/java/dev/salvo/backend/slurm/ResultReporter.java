package dev.salvo.backend.slurm;

import dev.salvo.backend.slurm.spool.ResultEvent;
import dev.salvo.output.Output;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.OutputSink;
import dev.salvo.task.TaskCounter;
import dev.salvo.task.TaskListener;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reports merged attempts to the output and listeners, as a local run does, except for those reported before. */
final class ResultReporter {
    /** Receives the output and the end of one attempt. */
    interface Receiver {
        void write(ResultEvent.Wrote wrote);

        /** Output in which any secrets are masked. */
        default void keep(int stream, byte[] bytes) {}

        void end(AttemptEnded attempt);
    }

    private final @Nullable RecordedAttempts recorded;
    private final TaskListener ledger;
    private final TaskCounter counter;
    private final @Nullable Output output;

    /**
     * @param recorded what the ledger has, if some of it may be from this spool
     * @param output null to look at a run without printing it
     */
    ResultReporter(
            @Nullable RecordedAttempts recorded, TaskListener ledger, TaskCounter counter, @Nullable Output output) {
        this.recorded = recorded;
        this.ledger = ledger;
        this.counter = counter;
        this.output = output;
    }

    /** Whether nothing of the spool has been delivered before. */
    boolean isFirst() {
        return recorded == null;
    }

    boolean isNew(AttemptStarted start) {
        return recorded == null || !recorded.hasEnded(start);
    }

    /** Returns whether the ledger has the task as a success, in which case the counter has it too. */
    boolean skipIfSucceeded(AttemptStarted start) {
        boolean succeeded = recorded != null && recorded.hasSucceeded(start);
        if (succeeded && output != null) {
            output.skip(start.place());
        }
        return succeeded;
    }

    void notice(String message) {
        if (output != null) {
            output.notice(message);
        }
    }

    Receiver begin(AttemptStarted start) {
        counter.started(start);
        if (!isNew(start)) {
            return new RepeatedReport();
        }
        if (recorded == null || !recorded.hasOnlyStarted(start)) {
            ledger.started(start);
        }
        return new FirstReport(start);
    }

    /** A failure that was merged before still counts in this invocation's summary. */
    private final class RepeatedReport implements Receiver {
        @Override
        public void write(ResultEvent.Wrote wrote) {}

        @Override
        public void end(AttemptEnded attempt) {
            counter.ended(attempt);
            if (output != null && !attempt.willRetry()) {
                output.skip(attempt.start().place());
            }
        }
    }

    /** If its output cannot be delivered it is not recorded, and so stays in the spool for a resume. */
    private final class FirstReport implements Receiver {
        private final OutputSink.@Nullable Writer writer;
        private final AttemptStarted start;
        private Instant time;

        FirstReport(AttemptStarted start) {
            this.start = start;
            time = start.time();
            writer = output == null ? null : output.open(start, () -> time);
        }

        @Override
        public void write(ResultEvent.Wrote wrote) {
            time = wrote.time();
            if (writer != null) {
                writer.write(wrote.stream(), wrote.bytes(), wrote.bytes().length);
            }
        }

        @Override
        public void keep(int stream, byte[] bytes) {
            ledger.wrote(start, stream, bytes, 0, bytes.length);
        }

        @Override
        public void end(AttemptEnded attempt) {
            if (writer != null) {
                writer.close(attempt);
            }
            ledger.ended(attempt);
            counter.ended(attempt);
            if (output != null) {
                output.listener().ended(attempt);
            }
        }
    }
}
