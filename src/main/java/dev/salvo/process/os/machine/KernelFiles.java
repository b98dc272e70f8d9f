package dev.salvo.process.os.machine;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/** Reads the small text files of {@code /proc} and of cgroups. Any of them may be absent, so that is no error. */
final class KernelFiles {
    private KernelFiles() {}

    /** None if the file cannot be read. */
    static List<String> lines(Path file) {
        // Files.readAllBytes would first read one byte, after which a file of /proc/sys gives no more.
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        } catch (IOException absent) {
            return List.of();
        }
    }

    /** The number that is all of a file; empty for anything else, such as {@code max}. */
    static OptionalLong number(Path file) {
        return field(lines(file), "");
    }

    /** The number after {@code prefix} on the first line that starts so, as in {@code MemTotal: 123 kB}. */
    static OptionalLong field(List<String> lines, String prefix) {
        for (String line : lines) {
            if (line.startsWith(prefix)) {
                try {
                    return OptionalLong.of(Long.parseLong(
                            line.substring(prefix.length()).strip().split(" ", -1)[0]));
                } catch (NumberFormatException noNumber) {
                    return OptionalLong.empty();
                }
            }
        }
        return OptionalLong.empty();
    }
}
