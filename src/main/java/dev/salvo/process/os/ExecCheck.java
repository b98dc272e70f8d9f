package dev.salvo.process.os;

import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Foresees the errors of exec where posix_spawn hides them, as it does before glibc 2.24 and under qemu. There a program
 * that cannot be executed exits with 127 and no message.
 */
final class ExecCheck {
    /** As much of a file as Linux reads to find its interpreter. */
    private static final int HEADER_BYTES = 256;

    /** Linux takes 32 pages for one argument or variable, its closing NUL included. */
    private static final int PAGES_PER_STRING = 32;

    private ExecCheck() {}

    /** Whether the program is of a kind that Linux itself executes. Throws the error that exec would give. */
    static boolean isBinaryOrHasInterpreter(Spawner.Request request) throws IOException {
        Path directory = FileNames.path(request.directory());
        Path program = FileNames.resolve(directory, request.program());
        requireExecutable(program);
        String header;
        try (InputStream file = Files.newInputStream(program)) {
            header = Bytes.decode(file.readNBytes(HEADER_BYTES));
        } catch (IOException e) {
            // A binary may be executable without being readable.
            return true;
        }
        if (!header.startsWith("#!")) {
            return header.startsWith("\177ELF");
        }
        String interpreter = header.substring(2).replaceFirst("^[ \t]+", "").split("[ \t\n\0]", 2)[0];
        if (!interpreter.isEmpty()) {
            requireExecutable(FileNames.resolve(directory, interpreter));
        }
        return !interpreter.isEmpty();
    }

    private static void requireExecutable(Path file) throws IOException {
        if (!Files.exists(file)) {
            throw new IOException(Libc.strerror(Libc.ENOENT));
        } else if (!Files.isExecutable(file) || !Files.isRegularFile(file)) {
            throw new IOException(Libc.strerror(Libc.EACCES));
        }
    }

    /** @param totalBytes of all arguments and variables, and of the pointers to them */
    static void requireFit(List<byte[]> words, List<byte[]> variables, long totalBytes) throws IOException {
        long stringLimit = PAGES_PER_STRING * Libc.sysconf(Libc.SC_PAGESIZE);
        if (totalBytes > Libc.sysconf(Libc.SC_ARG_MAX)
                || words.stream().anyMatch(word -> word.length >= stringLimit)
                || variables.stream().anyMatch(variable -> variable.length >= stringLimit)) {
            throw new IOException(Libc.strerror(Libc.E2BIG));
        }
    }
}
