package dev.salvo.process.stdin;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.pipe.BlockStream;
import dev.salvo.parameter.pipe.HeldBlock;
import dev.salvo.parameter.pipe.RoundRobin;
import dev.salvo.process.os.BlockPipe;
import dev.salvo.process.os.Child;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.Threads;
import dev.salvo.task.Outcome;
import java.util.function.Consumer;

/**
 * Gives each task the header once, its row's block, and then every block that the {@link RoundRobin} has for it. Nobody
 * knows how much a task has read when it ends early, so its blocks are not given to another, and a warning says so.
 */
public record RoundRobinStdin(BlockStream stream, RoundRobin turns, Consumer<String> notices) implements TaskStdin {
    @Override
    public Feeding feed(Row row, Child child) {
        Copy copy = new Copy(stream.borrow(row), child.stdinForBlock());
        turns.started(copy.task);
        Threads.daemon("stdin-copy", copy).start();
        return copy;
    }

    @Override
    public void taskEnded(Row row) {
        stream.drop(row);
    }

    private final class Copy implements Runnable, Feeding {
        private final HeldBlock first;
        private final long task;
        private final BlockPipe pipe;

        /** Set before the pipe is closed, and so before the process can see the end of its input. */
        private volatile boolean wroteAll;

        Copy(HeldBlock first, BlockPipe pipe) {
            this.first = first;
            this.task = first.offset();
            this.pipe = pipe;
        }

        @Override
        public void run() {
            try {
                boolean isRead = pipe.write(first.header()) && pipe.write(first.body());
                first.release();
                stream.free(task);
                while (isRead) {
                    HeldBlock block = turns.next(task);
                    if (block == null) {
                        wroteAll = turns.isFinished();
                        return;
                    }
                    isRead = pipe.write(block.body());
                    stream.free(block.offset());
                }
                turns.ended(task);
            } catch (InterruptedException e) {
                turns.ended(task);
            } finally {
                PrivateFiles.closeQuietly(pipe);
            }
        }

        @Override
        public Outcome judge(Outcome ofProcess) {
            if (!wroteAll && ofProcess.status() != Outcome.Status.INTERRUPTED) {
                notices.accept("warning: the task whose input starts at byte offset " + task + " ended before its"
                        + " stdin did. What it left unread of its blocks goes to no other task.");
            }
            return ofProcess;
        }

        @Override
        public void close() {
            turns.ended(task);
        }
    }
}
