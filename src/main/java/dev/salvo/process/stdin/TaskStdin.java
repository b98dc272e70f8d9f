package dev.salvo.process.stdin;

import dev.salvo.parameter.Row;
import dev.salvo.process.os.Child;
import dev.salvo.task.Outcome;

/** Decides what each attempt reads on its stdin, and writes that to it. Any slot's thread may call it. */
public interface TaskStdin {
    /** Throws a {@code UsageException} if no attempt may start, because its input is no longer what it was. */
    default void checkBeforeStart() {}

    /** Starts to write to the stdin of the row's process, and closes it at the end. This returns at once. */
    Feeding feed(Row row, Child child);

    /** The row's task has had its last attempt. */
    default void taskEnded(Row row) {}

    /** The writing for one attempt. It is closed when the process has exited, which may be before it has read all. */
    interface Feeding extends AutoCloseable {
        /** The attempt's outcome, given that of its process. It is no success if the process read something wrong. */
        default Outcome judge(Outcome ofProcess) {
            return ofProcess;
        }

        @Override
        default void close() {}
    }
}
