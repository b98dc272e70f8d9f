package dev.salvo.run;

import static java.util.Objects.requireNonNull;

import dev.salvo.parameter.Row;
import dev.salvo.system.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * An existing path that {@code --skip-existing} names for a row.
 *
 * @param values the row's values
 * @param changed the inode's change time, which no program can set back as {@code cp -p} does with {@code modified}
 */
record OutputFile(Path path, List<String> values, Instant modified, Instant changed) {
    static OutputFile of(Path path, Row row) throws IOException {
        Map<String, Object> times = Files.readAttributes(path, "unix:lastModifiedTime,ctime");
        return new OutputFile(
                path.normalize(),
                row.texts(),
                ((FileTime) requireNonNull(times.get("lastModifiedTime"))).toInstant(),
                ((FileTime) requireNonNull(times.get("ctime"))).toInstant());
    }

    boolean wasLastWrittenBetween(Instant from, Instant until) {
        Instant written = modified.isBefore(from) ? changed : modified;
        return !written.isBefore(from) && !written.isAfter(until);
    }

    boolean isNamedIn(String command) {
        Path name = path.getFileName();
        return name != null && command.contains(FileNames.text(name));
    }
}
