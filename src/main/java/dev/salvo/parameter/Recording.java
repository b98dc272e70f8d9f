package dev.salvo.parameter;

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

    Recording(Path temporaryFolder) {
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

    synchronized void begin(List<String> columnNames) {
        log.appendNumber(VERSION);
        log.appendNumber(columnNames.size());
        columnNames.forEach(name -> log.appendText(Bytes.encode(name)));
        firstRecord = log.size();
        names = List.copyOf(columnNames);
    }

    synchronized void add(byte[]... cells) {
        log.appendNumber(RECORD);
        for (byte[] cell : cells) {
            log.appendText(cell);
        }
        records++;
        notifyAll();
    }

    synchronized void end() {
        log.appendNumber(END);
        isComplete = true;
        notifyAll();
    }

    /** Readers meet {@code cause} after the records before it. */
    synchronized void fail(RuntimeException cause) {
        fault = cause;
        notifyAll();
    }

    /** Takes saved bytes in place of an input. */
    synchronized void restore(SavedInputs saved, int index) {
        saved.replay(index, log::append);
        isStopped = true;
        LogReader reader = new LogReader(log);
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

    private static List<String> readTexts(LogReader reader, int count) {
        List<String> texts = new ArrayList<>();
        while (texts.size() < count) {
            texts.add(reader.readText());
        }
        return texts;
    }

    /** Null if a saved copy ends before them. */
    @Nullable
    List<String> names() {
        return names;
    }

    boolean isComplete() {
        return isComplete;
    }

    long count() {
        return isComplete ? records : Node.UNKNOWN;
    }

    /** The number of whole records by now. */
    long records() {
        return records;
    }

    /** A reader that stands at the first record. */
    LogReader reader() {
        LogReader reader = new LogReader(log);
        reader.seek(firstRecord);
        return reader;
    }

    /** Holds the writer while it is too far ahead of the readers. False once it should give up. */
    synchronized boolean awaitReaders() {
        while (!isClosed && log.size() - furthestRead >= Limits.READ_AHEAD_BYTES) {
            await();
        }
        return !isClosed;
    }

    /** From now on readers do not wait for records. */
    synchronized void releaseReaders() {
        isStopped = true;
        notifyAll();
    }

    synchronized void close() {
        isClosed = true;
        releaseReaders();
        log.close();
    }

    /** A pass over the records that puts their cells into the columns from {@code firstColumn} on. */
    Cursor open(int firstColumn, int width) {
        LogReader reader = reader();
        return new Cursor() {
            private long index;

            @Override
            public Step advance(Value[] row) {
                Step step = index < records ? Step.ROW : awaitRecord(index);
                if (step == Step.ROW) {
                    index++;
                    reader.readByte();
                    for (int i = 0; i < width; i++) {
                        row[firstColumn + i] = new Value.One(reader.readText());
                    }
                    if (reader.position() - furthestRead > PROGRESS_BYTES) {
                        noteProgress(reader.position());
                    }
                }
                return step;
            }
        };
    }

    private synchronized void noteProgress(long position) {
        furthestRead = position;
        notifyAll();
    }

    private synchronized Cursor.Step awaitRecord(long index) {
        while (index >= records) {
            if (isComplete) {
                return Cursor.Step.END;
            } else if (isStopped) {
                return Cursor.Step.CUT_OFF;
            } else if (fault != null) {
                throw fault;
            }
            await();
        }
        return Cursor.Step.ROW;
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
