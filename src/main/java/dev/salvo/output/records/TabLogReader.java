package dev.salvo.output.records;

import dev.salvo.plan.RowSubset;
import dev.salvo.system.Bytes;
import dev.salvo.system.Excerpt;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Reads a tab-separated job log. A task may have several rows, and has succeeded if any of them says so. */
public final class TabLogReader {
    /** No command is this long, so a longer line shows a file of another kind before it fills the memory. */
    static final int LONGEST_LINE = 16 << 20;

    private static final String HEADER_START = "Seq\tHost\t";
    private static final Pattern DAMAGED_ROW = Pattern.compile("\\d+\t.*", Pattern.DOTALL);

    private final Path file;
    private final Consumer<String> notices;

    public TabLogReader(Path file, Consumer<String> notices) {
        this.file = file;
        this.notices = notices;
    }

    /** The numbers of all logged tasks, or of those that have succeeded. */
    public RowSubset numbers(boolean onlySuccesses) {
        LongStream.Builder found = LongStream.builder();
        read(task -> {
            if (task.succeeded() || !onlySuccesses) {
                found.add(task.number());
            }
        });
        RowSubset.Builder subset = new RowSubset.Builder();
        found.build().sorted().distinct().forEach(number -> subset.add(number, number));
        return subset.build();
    }

    /** The last logged command of each task that has never succeeded, by number. Refuses one that needs a block of input. */
    public NavigableMap<Long, String> failedCommands() {
        NavigableMap<Long, LoggedTask> failed = new TreeMap<>();
        LongStream.Builder succeeded = LongStream.builder();
        read(task -> {
            if (task.succeeded()) {
                succeeded.add(task.number());
            } else {
                failed.put(task.number(), task);
            }
        });
        succeeded.build().forEach(failed::remove);
        NavigableMap<Long, String> commands = new TreeMap<>();
        for (LoggedTask task : failed.values()) {
            if (task.hadInput()) {
                throw new UsageException(
                        "job " + task.number() + " in " + name() + " read a block of input, which the log"
                                + " does not hold. Use --resume-failed with the first command line and its input.");
            }
            commands.put(task.number(), task.command());
        }
        return commands;
    }

    private void read(Consumer<LoggedTask> tasks) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] buffer = new byte[64 * 1024];
        long lineNumber = 1;
        try (InputStream in = Files.newInputStream(file)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                int start = 0;
                for (int i = 0; i < count; i++) {
                    if (buffer[i] == '\n') {
                        line.write(buffer, start, i - start);
                        take(Bytes.decode(line.toByteArray()), lineNumber++, tasks);
                        line.reset();
                        start = i + 1;
                    }
                }
                line.write(buffer, start, count - start);
                if (line.size() > LONGEST_LINE) {
                    throw noJobLog(lineNumber, Bytes.decode(Arrays.copyOf(line.toByteArray(), buffer.length)));
                }
            }
        } catch (IOException e) {
            throw SalvoException.systemError("cannot read the job log " + name(), e);
        }
        String last = Bytes.decode(line.toByteArray());
        if (LoggedTask.isTorn(last)) {
            if (lineNumber == 1) {
                throw noJobLog(lineNumber, last);
            }
            tellOfDamage(lineNumber, "is cut short");
        } else if (!last.isEmpty()) {
            take(last, lineNumber, tasks);
        }
    }

    /** A log that was only added to has no header, and one that was joined from several has more than one. */
    private void take(String line, long lineNumber, Consumer<LoggedTask> tasks) {
        LoggedTask task = LoggedTask.parse(line);
        if (task != null) {
            tasks.accept(task);
        } else if (lineNumber > 1 && DAMAGED_ROW.matcher(line).matches()) {
            // GNU parallel writes its next row straight after a torn one.
            tellOfDamage(lineNumber, "is damaged");
        } else if (!line.startsWith(HEADER_START) && !(lineNumber > 1 && line.isEmpty())) {
            throw noJobLog(lineNumber, line);
        }
    }

    private void tellOfDamage(long lineNumber, String fault) {
        notices.accept("warning: line " + lineNumber + " of the job log " + name() + " " + fault
                + ", so its job counts as not logged.");
    }

    private UsageException noJobLog(long lineNumber, String line) {
        return new UsageException(name() + " is not a tab-separated job log: line " + lineNumber + " is "
                + Excerpt.quoted(line) + ". The file is unchanged. Name another one with --joblog.");
    }

    private String name() {
        return Bytes.printable(FileNames.text(file));
    }
}
