package dev.salvo.shell;

import dev.salvo.cli.Cli;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.SalvoException;
import dev.salvo.system.StopRequest;
import dev.salvo.system.Threads;
import dev.salvo.system.UsageException;
import dev.salvo.system.terminal.FullScreen;
import dev.salvo.task.Signal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;

/** One command on a thread of its own, and the console that it sees. */
final class CommandThread implements Console {
    private static final int STOPPED = ExitStatus.afterSignal(Signal.TERM.number());

    /** A command cannot have stdin, because the shell reads its own commands from there. */
    private static final InputStream NO_STDIN = new InputStream() {
        @Override
        public int read() {
            throw new UsageException("in salvo's shell a command cannot read stdin. Name a file, or give the values.");
        }

        @Override
        public int read(byte[] bytes, int offset, int length) {
            return read();
        }
    };

    private final Console console;
    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private final StopRequest stopRequest = new StopRequest();

    /** @param console the shell's for a command in the foreground, and {@link Console#NONE} in the background */
    CommandThread(Console console) {
        this.console = console;
    }

    void start(Cli cli, List<String> words, Caller shell, OutputStream stdout, OutputStream stderr) {
        Caller caller =
                new Caller(shell.directory(), shell.environment(), NO_STDIN, new Stoppable(stdout), stderr, this);
        Threads.daemon("command", () -> {
                    int exit = cli.run(words, caller);
                    // A command that was stopped has not succeeded, even if it returned 0.
                    status.complete(exit == ExitStatus.SUCCESS && wasStopped() ? STOPPED : exit);
                })
                .start();
    }

    CompletableFuture<Integer> status() {
        return status;
    }

    /** Ends a run as SIGTERM would, whether it has begun yet or not. */
    void stop() {
        // A thread that waits on a named pipe cannot be ended. It is left behind, and can neither print nor run tasks.
        stopRequest.request(() -> status.complete(STOPPED));
    }

    boolean wasStopped() {
        return stopRequest.isRequested();
    }

    @Override
    public void whenAskedToStop(Runnable stop) {
        stopRequest.addHandler(stop);
    }

    @Override
    public boolean isProcessOwn() {
        return console.isProcessOwn() && !wasStopped();
    }

    /** Stdin is reported as a terminal, so that a command does not expect values there. */
    @Override
    public boolean isTerminal(int descriptor) {
        return descriptor == STDIN || console.isTerminal(descriptor);
    }

    @Override
    public boolean canBeRelayedUnnoticed() {
        return console.canBeRelayedUnnoticed();
    }

    @Override
    public OptionalInt columns(int descriptor) {
        return console.columns(descriptor);
    }

    @Override
    public Optional<FullScreen> fullScreen() {
        return console.fullScreen();
    }

    @Override
    public boolean isInForeground() {
        return console.isInForeground();
    }

    @Override
    public boolean feedsPipeline() {
        return console.feedsPipeline();
    }

    /** Throws once the command is stopped, which ends a command that only prints, such as a long report. */
    private final class Stoppable extends OutputStream {
        private final OutputStream out;

        Stoppable(OutputStream out) {
            this.out = out;
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            if (wasStopped() && !stopRequest.hasHandler()) {
                throw new SalvoException(STOPPED, "");
            }
            out.write(bytes, offset, length);
        }

        @Override
        public void flush() throws IOException {
            out.flush();
        }
    }
}
