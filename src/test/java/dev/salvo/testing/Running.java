package dev.salvo.testing;

import dev.salvo.system.Bytes;
import dev.salvo.system.PrivateFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** A process that a test has started. Its output goes to files, so that it never blocks. */
public final class Running {
    private final Process process;
    private final Path stdout;
    private final Path stderr;

    Running(ProcessBuilder builder, Path outputName) {
        stdout = Path.of(outputName + ".out");
        stderr = Path.of(outputName + ".err");
        try {
            process = builder.redirectOutput(stdout.toFile())
                    .redirectError(stderr.toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public long pid() {
        return process.pid();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    public String stdout() {
        return Sandbox.read(stdout);
    }

    public String stderr() {
        return Sandbox.read(stderr);
    }

    public Running type(String text) {
        try {
            process.getOutputStream().write(Bytes.encode(text));
            process.getOutputStream().flush();
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Running closeStdin() {
        PrivateFiles.closeQuietly(process.getOutputStream());
        return this;
    }

    /** Signals this process alone, by name, such as TERM. */
    public Running signal(String name) {
        try {
            new ProcessBuilder("sh", "-c", "kill -s " + name + " " + pid())
                    .start()
                    .onExit()
                    .join();
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Running awaitStdout(String text) {
        Wait.until(() -> "'" + text + "' in: " + stdout() + stderr(), () -> stdout().contains(text));
        return this;
    }

    public Running awaitStderr(String text) {
        Wait.until(() -> "'" + text + "' in: " + stderr(), () -> stderr().contains(text));
        return this;
    }

    public Result finish() {
        Wait.until(() -> "the end, after: " + stdout() + stderr(), () -> !process.isAlive());
        return new Result(process.exitValue(), stdout(), stderr());
    }
}
