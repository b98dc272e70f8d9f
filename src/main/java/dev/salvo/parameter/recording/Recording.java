package dev.salvo.parameter.recording;

import dev.salvo.system.Bytes;
import dev.salvo.system.SalvoException;
import java.nio.BufferUnderflowException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An append-only copy of what was read from one file, glob or stdin. A saved copy that is cut off anywhere is valid up
 * to its last whole record.
 *
 * <pre>
 * recording = 0x01 width name{width} record* 0x00    0x01 is the version, 0x00 the end mark
 * record    = 0x01 text{width}
 * name      = text                                   empty where the input names no column
 * text      = length byte{length}                    width and length are unsigned LEB128
 * </pre>
 *
 * <p>Version 0x02 is written for JSON only. It has the same layout, and a text may be {@link #ABSENT}.
 */
public final class Recording {
    /** How far the recording of stdin may get ahead of its readers. */
    public static final long READ_AHEAD_BYTES = 256L << 20;

    /** The cell of a key that a JSON record lacks. No value can be mistaken for it, because none may hold NUL. */
    public static final String ABSENT = "\0";

    private static final int VERSION = 1;
    private static final int JSON_VERSION = 2;
    private static final int RECORD = 1;
    private static final int END = 0;
    private static final int PROGRESS_BYTES = 1 << 20;
    private static final int RECORDS_PER_OFFSET = 256;
    private static final int SCAN_PAGE_BYTES = 256 << 10;

    private final ByteLog log;
    private final Path temporaryFolder;

    /** Where every {@link #RECORDS_PER_OFFSET}th record starts, so that a reader can begin anywhere. Never stored. */
    private final List<Long> offsets = new ArrayList<>();

    private volatile @Nullable List<String> names;

    private volatile boolean isJson;
    private volatile long records;
    private volatile boolean isComplete;
    private volatile long furthestRead;
    private long recordsWanted = Long.MAX_VALUE;
    private boolean isStopped;
    private boolean isClosed;
    private @Nullable RuntimeException fault;

    public Recording(Path temporaryFolder) {
        log = new ByteLog(temporaryFolder);
        this.temporaryFolder = temporaryFolder;
    }

    /** Where a reader that fills this recording may keep files of its own. */
    public Path temporaryFolder() {
        return temporaryFolder;
    }

    /** Notes that the records come from JSON. Call it before {@link #begin}. */
    public void markAsJson() {
        isJson = true;
    }

    public boolean isJson() {
        return isJson;
    }

    /** The number of bytes so far. It includes a row's bytes before any reader gets that row. */
    public long size() {
        return log.size();
    }

    /** The bytes from {@code from} on, as many as there are, up to {@code maxLength}. */
    public byte[] bytes(long from, int maxLength) {
        return log.bytes(from, maxLength);
    }

    public synchronized void begin(List<String> columnNames) {
        log.appendNumber(isJson ? JSON_VERSION : VERSION);
        log.appendNumber(columnNames.size());
        columnNames.forEach(name -> log.appendText(Bytes.encode(name)));
        offsets.add(log.size());
        names = List.copyOf(columnNames);
    }

    public synchronized void add(byte[]... cells) {
        log.appendNumber(RECORD);
        for (byte[] cell : cells) {
            log.appendText(cell);
        }
        if (++records % RECORDS_PER_OFFSET == 0) {
            offsets.add(log.size());
        }
        notifyAll();
    }

    public synchronized void end() {
        log.appendNumber(END);
        isComplete = true;
        notifyAll();
    }

    /** Ends the recording with an error, which readers get after the records that came before it. */
    public synchronized void fail(RuntimeException cause) {
        fault = cause;
        notifyAll();
    }

    /** Fills the recording from its saved copy, instead of from the input. */
    public synchronized void restore(SavedInputs saved, int index) {
        saved.replay(index, log::append);
        isStopped = true;
        long whole = 0;
        ByteLogReader reader = new ByteLogReader(log, SCAN_PAGE_BYTES);
        try {
            int version = reader.readByte();
            isJson = version == JSON_VERSION;
            if (version != VERSION && !isJson) {
                throw SalvoException.systemError(
                        "the run's input was saved by another version of salvo. Resume with that version.");
            }
            int width = reader.readNumber();
            List<String> header = new ArrayList<>();
            while (header.size() < width) {
                header.add(reader.readText());
            }
            names = header;
            offsets.add(reader.position());
            int mark;
            while ((mark = reader.readByte()) == RECORD) {
                reader.skipTexts(width);
                if (++whole % RECORDS_PER_OFFSET == 0) {
                    offsets.add(reader.position());
                }
            }
            if (mark != END || reader.position() != log.size()) {
                throw SalvoException.systemError("the run's saved input is damaged. Start a new run.");
            }
            isComplete = true;
        } catch (BufferUnderflowException e) {
            // The copy was cut off; the records counted so far are whole.
        }
        records = whole;
    }

    /** The names of the columns; null if they are not written yet, or if a saved copy ends before them. */
    public @Nullable List<String> names() {
        return names;
    }

    public boolean isComplete() {
        return isComplete;
    }

    /** The number of whole records by now. */
    public long records() {
        return records;
    }

    /** A reader at the start of the record with this index, which must not exceed {@link #records}. */
    public synchronized ByteLogReader readerAt(long index) {
        ByteLogReader reader = new ByteLogReader(log);
        if (names != null) {
            reader.seek(offsets.get((int) (index / RECORDS_PER_OFFSET)));
            for (long left = index % RECORDS_PER_OFFSET; left > 0; left--) {
                reader.readByte();
                reader.skipTexts(names.size());
            }
        }
        return reader;
    }

    /** Has the writer pause after this many records, until a reader asks for more. */
    public synchronized void pauseAfter(long wanted) {
        recordsWanted = wanted;
    }

    /** Blocks the writer while it is too far ahead of the readers. False once the recording is closed. */
    public synchronized boolean awaitReaders() {
        while (!isClosed && (records >= recordsWanted || log.size() - furthestRead >= READ_AHEAD_BYTES)) {
            await();
        }
        return !isClosed;
    }

    /** From now on readers do not wait for records. */
    public synchronized void releaseReaders() {
        isStopped = true;
        notifyAll();
    }

    public synchronized void close() {
        isClosed = true;
        releaseReaders();
        log.close();
    }

    /** Takes note that a reader has reached {@code position}, so that the recording of stdin can go on. */
    public void noteRead(long position) {
        if (position - furthestRead > PROGRESS_BYTES) {
            noteProgress(position);
        }
    }

    private synchronized void noteProgress(long position) {
        furthestRead = position;
        notifyAll();
    }

    /** Waits for the record at {@code index}. False if the recording ends or is cut off before it. */
    public synchronized boolean awaitRecord(long index) {
        while (index >= records) {
            if (isComplete || isStopped) {
                return false;
            } else if (fault != null) {
                throw fault;
            } else if (index >= recordsWanted) {
                // Doubling spares a hand-over between the threads for each record.
                recordsWanted = 2 * index;
                notifyAll();
            }
            await();
        }
        return true;
    }

    @SuppressWarnings("WaitNotInLoop") // Both callers loop.
    private void await() {
        try {
            wait();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw SalvoException.systemError("stopped waiting for input", e);
        }
    }
}
