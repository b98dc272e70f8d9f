package dev.salvo.task;

import dev.salvo.parameter.RowEvaluator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the tasks' output. A call may block, which slows the task; a {@link SalvoException} ends the run. */
public interface OutputSink {
    /** Whether tasks are to write straight to salvo's own stdout and stderr. */
    boolean isDirect();

    /** Whether a task's background children are to go on writing to salvo's own stdout and stderr after it has ended. */
    default boolean takesLateOutput() {
        return false;
    }

    Writer open(AttemptStarted start);

    /** Gives the evaluator of the task's row too, to a sink that renders a template of its own. */
    default Writer open(AttemptStarted start, @Nullable RowEvaluator evaluator) {
        return open(start);
    }

    /** Shows one of salvo's own messages between the tasks' lines. */
    void notice(String message);

    /** The attempt that has just been reported has halted the run, while this many others were running. */
    default void halted(int running) {}

    /** The output of one attempt, used by one thread. */
    interface Writer {
        /** The attempt is about to start this program with these arguments. */
        default void launching(List<String> words) {}

        /**
         * The stream is {@link Console#STDOUT} or {@link Console#STDERR}. The caller may reuse the array afterwards.
         */
        void write(int stream, byte[] bytes, int length);

        /** Called once, also after a write has failed. */
        void close(AttemptEnded attempt);
    }
}
