package dev.salvo.parameter.text;

import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.function.Consumer;

/** Reads a file whole, for a front end that must see the values before it can describe its source. */
public final class TextFiles {
    /** The file name that means stdin. */
    public static final String STDIN = "-";

    private TextFiles() {}

    /** Opens a file for as long as {@code action} reads it. Its name is taken as it is: {@code -} is not stdin. */
    public static void withLines(String file, LineFormat format, Caller caller, Consumer<LineReader> action) {
        try (InputStream in = open(file, caller)) {
            action.accept(new LineReader(in, file.equals(STDIN) ? "./-" : file, format));
        } catch (IOException e) {
            throw InputMessages.unreadable(file, e);
        }
    }

    /** Passes on each line of a file as it is read. {@code -} is not stdin. */
    public static void forEachLine(String file, LineFormat format, Caller caller, Consumer<String> action) {
        withLines(file, format, caller, reader -> forEach(reader, action));
    }

    public static void forEachLineOfStdin(LineFormat format, Caller caller, Consumer<String> action) {
        forEach(new LineReader(caller.stdin(), STDIN, format), action);
    }

    public static boolean isDirectory(String name, Caller caller) {
        return !name.isEmpty() && Files.isDirectory(caller.file(name));
    }

    public static boolean exists(String name, Caller caller) {
        return !name.isEmpty() && Files.exists(caller.file(name));
    }

    public static InputStream open(String file, Caller caller) {
        String shown = file.isEmpty() ? "''" : Bytes.printable(file);
        try {
            if (file.isEmpty()) {
                throw new NoSuchFileException(file);
            } else if (isDirectory(file, caller)) {
                throw new IOException("Is a directory");
            }
            return Files.newInputStream(caller.file(file));
        } catch (IOException e) {
            throw new UsageException("cannot read " + shown + ": " + SalvoException.reason(e), e);
        }
    }

    private static void forEach(LineReader reader, Consumer<String> action) {
        for (String line = reader.next(); line != null; line = reader.next()) {
            action.accept(line);
        }
    }
}
