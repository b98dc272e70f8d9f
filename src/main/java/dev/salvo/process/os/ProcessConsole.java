package dev.salvo.process.os;

import dev.salvo.system.Console;
import dev.salvo.system.terminal.FullScreen;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** This process's descriptors 0 to 2. */
final class ProcessConsole implements Console {
    private @Nullable Boolean feedsPipeline;
    private @Nullable FullScreen screen;

    @Override
    public boolean isProcessOwn() {
        return true;
    }

    /** Goes by the device's name, so that a dry run need not load the native library. */
    @Override
    public boolean isTerminal(int descriptor) {
        return ThisProcess.link("fd/" + descriptor)
                .map(Path::toString)
                .map(name -> name.startsWith("/dev/pts/") || name.startsWith("/dev/tty") || name.equals("/dev/console"))
                .orElseGet(() -> shellFindsTerminal(descriptor));
    }

    private static boolean shellFindsTerminal(int descriptor) {
        try {
            ProcessBuilder test = new ProcessBuilder("/bin/sh", "-c", "test -t " + descriptor).inheritIO();
            // Where sh is bash, it would warn of a locale that the system lacks.
            test.environment().clear();
            return test.start().onExit().join().exitValue() == 0;
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public OptionalInt columns(int descriptor) {
        if (!Libc.isAvailable()) {
            return OptionalInt.empty();
        }
        NativeBlock size = new NativeBlock(8);
        int columns = Libc.ioctl(descriptor, Libc.TIOCGWINSZ, size.address) == 0 ? size.bytes.getShort(2) : 0;
        return columns > 0 ? OptionalInt.of(columns) : OptionalInt.empty();
    }

    @Override
    public synchronized Optional<FullScreen> fullScreen() {
        if (screen == null && isTerminal(STDOUT)) {
            screen = ProcessScreen.create();
        }
        return Optional.ofNullable(screen);
    }

    @Override
    public boolean isInForeground() {
        return ThisProcess.isInForeground();
    }

    @Override
    public synchronized boolean feedsPipeline() {
        if (feedsPipeline == null) {
            Optional<Path> pipe = ThisProcess.link("fd/" + STDOUT).filter(target -> !target.isAbsolute());
            feedsPipeline = pipe.isPresent() && ProcessEntry.all().stream().anyMatch(other -> reads(other, pipe));
        }
        return feedsPipeline;
    }

    private static boolean reads(ProcessEntry process, Optional<Path> pipe) {
        return ThisProcess.link("../" + process.pid() + "/fd/" + STDIN).equals(pipe);
    }

    @Override
    public boolean canBeRelayedUnnoticed() {
        Path stdout = Path.of("/proc/self/fd/1");
        try {
            return !isTerminal(STDOUT)
                    && !isTerminal(STDERR)
                    && (!Files.isSameFile(stdout, Path.of("/proc/self/fd/2"))
                            || Files.isSameFile(stdout, Path.of("/dev/null")));
        } catch (IOException closed) {
            return false;
        }
    }
}
