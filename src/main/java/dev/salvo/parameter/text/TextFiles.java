package dev.salvo.parameter.text;

import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;

/** Reads a file whole, for a front end that must see the values before it can describe its source. */
public final class TextFiles {
    /** The file name that means stdin. */
    public static final String STDIN = "-";

    private TextFiles() {}

    /** The lines of a file. Its name is taken as it is: {@code -} is not stdin. */
    public static List<String> lines(String file, LineFormat format, Caller caller) {
        try (InputStream in = open(file, caller)) {
            return linesOf(new LineReader(in, file.equals(STDIN) ? "./-" : file, format));
        } catch (IOException e) {
            throw InputMessages.unreadable(file, e);
        }
    }

    /** The lines of stdin, once it has ended. */
    public static List<String> linesOfStdin(LineFormat format, Caller caller) {
        return linesOf(new LineReader(caller.stdin(), STDIN, format));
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

    private static List<String> linesOf(LineReader reader) {
        List<String> lines = new ArrayList<>();
        for (String line = reader.next(); line != null; line = reader.next()) {
            lines.add(line);
        }
        return lines;
    }
}
