package dev.salvo.output.records;

import dev.salvo.task.AttemptEnded;
import dev.salvo.task.Outcome;
import dev.salvo.task.Signal;
import java.math.BigDecimal;
import java.util.List;

/**
 * What the tab-separated job log says of a task. A table of results starts with the same columns.
 *
 * @param sent the bytes of the task's block
 * @param received the bytes of its stdout
 */
record LogRow(
        long task, long startMillis, long millis, long sent, long received, int exit, int signal, String command) {
    static final List<String> COLUMNS =
            List.of("Seq", "Host", "Starttime", "JobRuntime", "Send", "Receive", "Exitval", "Signal", "Command");

    /** Stands for a newline in a logged command, so that each row is one line. */
    static final char NEWLINE = '\0';

    private static final String THIS_HOST = ":";
    private static final int RUNTIME_COLUMN = 3;
    private static final int RUNTIME_WIDTH = 10;

    static LogRow of(AttemptEnded attempt, long sent, long received) {
        Outcome outcome = attempt.outcome();
        boolean timedOut = outcome.status() == Outcome.Status.TIMED_OUT;
        int signal = timedOut ? Signal.TERM.number() : outcome.signal();
        int exit = signal == 0 ? outcome.shellStatus() : 0;
        if (timedOut || (outcome.isFailure() && exit == 0 && signal == 0)) {
            exit = -1;
        }
        // A refused task has no command, and an empty one would succeed when the failed commands are retried.
        String command = outcome.status() == Outcome.Status.REFUSED
                ? "false # " + outcome.reason().replace('\n', ' ')
                : attempt.start().command();
        return new LogRow(
                attempt.start().task(),
                attempt.start().time().toEpochMilli(),
                attempt.duration().toMillis(),
                sent,
                received,
                exit,
                signal,
                command);
    }

    List<String> cells() {
        return List.of(
                Long.toString(task),
                THIS_HOST,
                BigDecimal.valueOf(startMillis, 3).toPlainString(),
                BigDecimal.valueOf(millis, 3).toPlainString(),
                Long.toString(sent),
                Long.toString(received),
                Integer.toString(exit),
                Integer.toString(signal),
                command);
    }

    /** The row in the job log, with its newline. */
    String line() {
        String[] cells = cells().toArray(new String[0]);
        String runtime = cells[RUNTIME_COLUMN];
        cells[RUNTIME_COLUMN] = " ".repeat(Math.max(0, RUNTIME_WIDTH - runtime.length())) + runtime;
        return String.join("\t", cells).replace('\n', NEWLINE) + "\n";
    }
}
