package dev.salvo.output;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import dev.salvo.task.AttemptEnded;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The output of tasks that have ended before their turn to print. It is kept in the run's folder and synced
 * before their results are recorded, so that a resume can print it after a crash.
 *
 * <p>Entries are appended to numbered segment files, each deleted once all of it is printed. An entry is a state byte,
 * the task, the address of that task's previous attempt, a length, and that many bytes of
 * {@linkplain FrameSink frames}.
 */
final class HeldOutput implements AutoCloseable {
    static final long NO_ENTRY = 0;

    private static final String PREFIX = "held-";
    private static final byte[] SIGNATURE = "salvo held 1\n".getBytes(US_ASCII);
    private static final int ENTRY_HEADER_BYTES = 1 + 3 * Long.BYTES;
    private static final int OFFSET_BITS = 24;
    private static final long SEGMENT_BYTES = 1L << OFFSET_BITS;
    private static final byte PRINTED = 0;
    private static final byte SUCCEEDED = 1;
    private static final byte FAILED = 2;

    private final Path folder;
    private final Map<Long, Integer> unprintedBySegment = new HashMap<>();
    private @Nullable FileChannel current;
    private long segment;
    private long end;
    private boolean unsynced;

    /** The folder is created when it is first needed. */
    HeldOutput(Path folder) {
        this.folder = folder;
    }

    /** Returns the entry's address. */
    synchronized long add(AttemptEnded attempt, long previousAttempt, OutputBuffer output) {
        try {
            FileChannel file = current == null || end >= SEGMENT_BYTES ? nextSegment() : current;
            // The header goes last, so that an entry torn by a crash reads as the end of the segment.
            output.copyTo(file, end + ENTRY_HEADER_BYTES);
            ByteBuffer header = ByteBuffer.allocate(ENTRY_HEADER_BYTES)
                    .put(attempt.outcome().succeeded() ? SUCCEEDED : FAILED)
                    .putLong(attempt.start().task())
                    .putLong(previousAttempt)
                    .putLong(output.size());
            PrivateFiles.write(file, header.flip(), end);
            long address = segment << OFFSET_BITS | end;
            end += ENTRY_HEADER_BYTES + output.size();
            unprintedBySegment.merge(segment, 1, Integer::sum);
            unsynced = true;
            return address;
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    private FileChannel nextSegment() throws IOException {
        if (current != null) {
            sync();
            closeSegment();
        }
        PrivateFiles.createFolders(folder);
        current = PrivateFiles.open(
                file(++segment), StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
        PrivateFiles.syncFolder(folder);
        end = PrivateFiles.write(current, ByteBuffer.wrap(SIGNATURE), 0);
        return current;
    }

    /** Prints an entry after its earlier attempts. Only {@link #sync} may run at the same time. */
    void print(long address, Printer printer) {
        Deque<Long> attempts = new ArrayDeque<>();
        try {
            for (long next = address; next != NO_ENTRY; next = withEntry(next, Entry::previousAttempt)) {
                attempts.push(next);
            }
            for (long attempt : attempts) {
                withEntry(attempt, entry -> entry.print(printer));
                releaseEntryIn(attempt >>> OFFSET_BITS);
            }
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    private interface EntryAction {
        long apply(Entry entry) throws IOException;
    }

    private long withEntry(long address, EntryAction action) throws IOException {
        long offset = address & (SEGMENT_BYTES - 1);
        if (current != null && address >>> OFFSET_BITS == segment) {
            return action.apply(Entry.at(current, offset));
        }
        try (FileChannel file = openForUpdate(file(address >>> OFFSET_BITS))) {
            return action.apply(Entry.at(file, offset));
        }
    }

    private synchronized void releaseEntryIn(long entrySegment) throws IOException {
        if (unprintedBySegment.merge(entrySegment, -1, Integer::sum) == 0) {
            unprintedBySegment.remove(entrySegment);
            if (entrySegment != segment) {
                Files.delete(file(entrySegment));
            }
        }
    }

    /** Syncs only if an entry is still unprinted. Most are printed within moments, so this is usually free. */
    synchronized void sync() {
        try {
            if (current != null && unsynced && unprintedBySegment.containsKey(segment)) {
                current.force(false);
            }
            unsynced = false;
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    private void closeSegment() throws IOException {
        requireNonNull(current).close();
        current = null;
        if (!unprintedBySegment.containsKey(segment)) {
            Files.deleteIfExists(file(segment));
        }
    }

    /** Entries that were never printed stay, for a resume. */
    @Override
    public synchronized void close() {
        try {
            if (current != null) {
                sync();
                closeSegment();
            }
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    /** Prints, in task order, the output that a killed run held for tasks that {@code succeeded}, then deletes it. */
    static void printLeftOver(Path folder, LongPredicate succeeded, Printer printer) {
        HeldOutput held = new HeldOutput(folder);
        TreeMap<Long, Long> addressByTask = new TreeMap<>();
        List<Path> segments = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, PREFIX + "[0-9]*")) {
            files.forEach(segments::add);
            for (Path path : segments) {
                index(path, succeeded, addressByTask);
            }
            for (long address : addressByTask.values()) {
                held.withEntry(address, entry -> entry.print(printer));
            }
            for (Path path : segments) {
                Files.delete(path);
            }
        } catch (NoSuchFileException nothingWasHeld) {
            // The folder is made with the first entry.
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    private static void index(Path path, LongPredicate succeeded, Map<Long, Long> addressByTask) throws IOException {
        long number = Long.parseLong(FileNames.lastSegment(path).substring(PREFIX.length()));
        try (FileChannel file = FileChannel.open(path)) {
            long offset = SIGNATURE.length;
            if (file.size() > offset
                    && !PrivateFiles.read(file, 0, SIGNATURE.length).equals(ByteBuffer.wrap(SIGNATURE))) {
                return;
            }
            while (offset + ENTRY_HEADER_BYTES <= file.size()) {
                Entry entry = Entry.at(file, offset);
                if (entry.length <= 0 || entry.end() > file.size()) {
                    return;
                }
                if (entry.state == SUCCEEDED && succeeded.test(entry.task)) {
                    addressByTask.put(entry.task, number << OFFSET_BITS | offset);
                }
                offset = entry.end();
            }
        }
    }

    private record Entry(FileChannel file, long offset, byte state, long task, long previousAttempt, long length) {
        static Entry at(FileChannel file, long offset) throws IOException {
            ByteBuffer header = PrivateFiles.read(file, offset, ENTRY_HEADER_BYTES);
            return new Entry(file, offset, header.get(), header.getLong(), header.getLong(), header.getLong());
        }

        long end() {
            return offset + ENTRY_HEADER_BYTES + length;
        }

        /** Returns the entry's length. */
        long print(Printer printer) throws IOException {
            printer.print(sink -> {
                try {
                    FrameSink.replay(file, offset + ENTRY_HEADER_BYTES, length, sink);
                } catch (IOException e) {
                    throw SalvoException.systemError("cannot read the held output of task " + task, e);
                }
            });
            PrivateFiles.write(file, ByteBuffer.wrap(new byte[] {PRINTED}), offset);
            return length;
        }
    }

    private Path file(long number) {
        return folder.resolve(PREFIX + number);
    }

    private static FileChannel openForUpdate(Path file) throws IOException {
        return FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    private static SalvoException failure(Path folder, IOException cause) {
        return SalvoException.systemError("cannot hold output in " + FileNames.text(folder), cause);
    }
}
