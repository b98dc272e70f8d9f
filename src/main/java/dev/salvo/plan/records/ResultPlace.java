package dev.salvo.plan.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.system.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;

/**
 * The files of one task's results.
 *
 * @param name the folder or the file of stdout, as a message names it
 * @param seq holds the task's number
 */
public record ResultPlace(String name, Path stdout, Path stderr, Path seq) {
    private static final int LONGEST_NUMBER = 18;

    /** A name that ends in a slash is a folder for the three files. Any other is the start of their names. */
    static ResultPlace of(Path directory, String name) {
        boolean isFolder = name.endsWith("/");
        return new ResultPlace(
                name,
                FileNames.resolve(directory, name + (isFolder ? "stdout" : "")),
                FileNames.resolve(directory, name + (isFolder ? "stderr" : ".err")),
                FileNames.resolve(directory, name + (isFolder ? "seq" : ".seq")));
    }

    /** The number of the task whose results are here. Empty if there are none, or they cannot be read. */
    public OptionalLong writer() {
        if (!Files.exists(stdout)) {
            return OptionalLong.empty();
        }
        try (InputStream number = Files.newInputStream(seq)) {
            return OptionalLong.of(Long.parseLong(new String(number.readNBytes(LONGEST_NUMBER), ISO_8859_1).strip()));
        } catch (IOException | NumberFormatException incomplete) {
            return OptionalLong.empty();
        }
    }
}
