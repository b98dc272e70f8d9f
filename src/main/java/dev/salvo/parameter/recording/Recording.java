package dev.salvo.parameter.recording;

import dev.salvo.system.Bytes;
import dev.salvo.system.SalvoException;
import java.nio.BufferUnderflowException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one file, glob or stdin gave, as bytes that only grow. A copy cut off anywhere is good up to its last whole
 * record.
 *
 * <pre>
 * recording = 0x01 width name{width} record* 0x00    0x01 is the version, 0x00 the end mark
 * record    = 0x01 text{width}
 * name      = text                                   empty where the input names no column
 * text      = length byte{length}                    width and length are unsigned LEB128
 * </pre>
 */
public final class Recording {
    /** How far the recording of stdin may get ahead of its readers. */
    public static final long READ_AHEAD_BYTES = 256L << 20;

    private static final int VERSION = 1;
    private static final int RECORD = 1;
    private static final int END = 0;
    private static final int PROGRESS_BYTES = 1 << 20;

    private final ByteLog log;
    private volatile @Nullable List<String> names;
    private volatile long firstRecord;
    private volatile long records;
    private volatile boolean isComplete;
    private volatile long furthestRead;
    private boolean isStopped;
    private boolean isClosed;
    private @Nullable RuntimeException fault;

    public Recording(Path temporaryFolder) {
        log = new ByteLog(temporaryFolder);
    }

    /** How many bytes there are by now. Those of a row are counted before the row is given out. */
    public long size() {
        return log.size();
    }

    /** The bytes from {@code from} on, as many as there are, up to {@code maxLength}. */
    public byte[] bytes(long from, int maxLength) {
        return log.bytes(from, maxLength);
    }

    public synchronized void begin(List<String> columnNames) {
        log.appendNumber(VERSION);
        log.appendNumber(columnNames.size());
        columnNames.forEach(name -> log.appendText(Bytes.encode(name)));
        firstRecord = log.size();
        names = List.copyOf(columnNames);
    }

    public synchronized void add(byte[]... cells) {
        log.appendNumber(RECORD);
        for (byte[] cell : cells) {
            log.appendText(cell);
        }
        records++;
        notifyAll();
    }

    public synchronized void end() {
        log.appendNumber(END);
        isComplete = true;
        notifyAll();
    }

    /** Readers meet {@code cause} after the records before it. */
    public synchronized void fail(RuntimeException cause) {
        fault = cause;
        notifyAll();
    }

    /** Takes saved bytes in place of an input. */
    public synchronized void restore(SavedInputs saved, int index) {
        saved.replay(index, log::append);
        isStopped = true;
        ByteLogReader reader = new ByteLogReader(log);
        try {
            if (reader.readByte() != VERSION) {
                throw SalvoException.trouble(
                        "the run's input was saved by another version of salvo. Resume with that.");
            }
            int width = reader.readNumber();
            names = readTexts(reader, width);
            firstRecord = reader.position();
            int mark;
            while ((mark = reader.readByte()) == RECORD) {
                readTexts(reader, width);
                records++;
            }
            if (mark != END || reader.position() != log.size()) {
                throw SalvoException.trouble("the run's saved input is damaged. Start the run anew.");
            }
            isComplete = true;
        } catch (BufferUnderflowException e) {
            // The copy was cut off; the records counted so far are whole.
        }
    }

    private static List<String> readTexts(ByteLogReader reader, int count) {
        List<String> texts = new ArrayList<>();
        while (texts.size() < count) {
            texts.add(reader.readText());
        }
        return texts;
    }

    /** Null if a saved copy ends before them. */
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

    /** A reader that stands at the first record. */
    public ByteLogReader reader() {
        ByteLogReader reader = new ByteLogReader(log);
        reader.seek(firstRecord);
        return reader;
    }

    /** Holds the writer while it is too far ahead of the readers. False once it should give up. */
    public synchronized boolean awaitReaders() {
        while (!isClosed && log.size() - furthestRead >= READ_AHEAD_BYTES) {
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
            throw SalvoException.trouble("stopped waiting for input", e);
        }
    }
}
