package dev.salvo.process.stdin;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.pipe.BlockFile;
import dev.salvo.parameter.pipe.BlockRow;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.process.os.BlockPipe;
import dev.salvo.process.os.Child;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.Threads;
import dev.salvo.system.UsageException;
import dev.salvo.task.Outcome;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives each task its block straight from the file. The file is looked at before and after every attempt, since an
 * attempt during which it changed may have read anything.
 *
 * @param onFault is told when the file has changed or cannot be read. The attempt is refused in any case
 */
public record FileBlockStdin(BlockFile file, Consumer<RuntimeException> onFault) implements TaskStdin {
    @Override
    public void checkBeforeStart() {
        try {
            file.checkSizeAndTime();
        } catch (UsageException fault) {
            onFault.accept(fault);
            throw new UsageException(reason(fault), fault);
        }
    }

    @Override
    public Feeding feed(Row row, Child child) {
        Copy copy = new Copy(BlockRow.of(row.texts()), child.stdinForBlock());
        Threads.daemon("stdin-copy", copy).start();
        return copy;
    }

    /** The cause without the remedy, which is said once for the whole run. */
    private static String reason(UsageException fault) {
        return fault.getMessage().lines().findFirst().orElse("");
    }

    private final class Copy implements Runnable, Feeding {
        private final BlockRow block;
        private final BlockPipe pipe;

        /** Set before the pipe is closed, and so before the process can take the fault for the end of its input. */
        private volatile @Nullable UsageException readFault;

        Copy(BlockRow block, BlockPipe pipe) {
            this.block = block;
            this.pipe = pipe;
        }

        @Override
        public void run() {
            try {
                if (file.headerBytes() == 0 || pipe.send(file.location(), 0, file.headerBytes())) {
                    pipe.send(file.location(), block.offset(), block.bytes());
                }
            } catch (IOException e) {
                readFault = InputMessages.unreadable(file.path(), e);
            } finally {
                PrivateFiles.closeQuietly(pipe);
            }
        }

        @Override
        public Outcome judge(Outcome ofProcess) {
            UsageException fault = readFault;
            try {
                file.checkSizeAndTime();
            } catch (UsageException changed) {
                fault = changed;
            }
            if (fault == null || ofProcess.status() == Outcome.Status.INTERRUPTED) {
                return ofProcess;
            }
            onFault.accept(fault);
            return ofProcess.as(Outcome.Status.REFUSED, reason(fault));
        }
    }
}
