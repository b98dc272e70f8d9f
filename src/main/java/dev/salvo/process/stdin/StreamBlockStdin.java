package dev.salvo.process.stdin;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.pipe.BlockStream;
import dev.salvo.parameter.pipe.HeldBlock;
import dev.salvo.process.os.BlockPipe;
import dev.salvo.process.os.Child;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.Threads;

/** Gives each task its block of a stream, from memory. */
public record StreamBlockStdin(BlockStream stream) implements TaskStdin {
    @Override
    public Feeding feed(Row row, Child child) {
        HeldBlock block = stream.borrow(row);
        BlockPipe pipe = child.stdinForBlock();
        Threads.daemon("stdin-copy", () -> copy(block, pipe)).start();
        return new Feeding() {};
    }

    private static void copy(HeldBlock block, BlockPipe pipe) {
        if (pipe.write(block.header())) {
            pipe.write(block.body());
        }
        block.release();
        PrivateFiles.closeQuietly(pipe);
    }

    @Override
    public void taskEnded(Row row) {
        stream.drop(row);
    }
}
