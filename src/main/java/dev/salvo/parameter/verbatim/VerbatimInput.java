package dev.salvo.parameter.verbatim;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Value;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.parameter.verbatim.VerbatimFormat.Trim;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Applies a {@link VerbatimFormat} to lines, and records their cells. The header, or else the first line, sets the
 * number of columns; {@link Row#fitted} fits other lines to it.
 */
public final class VerbatimInput {
    private final Supplier<@Nullable String> lines;
    private final VerbatimFormat format;
    private final @Nullable CellSplitter splitter;
    private final Recording recording;
    private int width = 1;
    private boolean hasStarted;
    private boolean hasEnded;

    /** @param lines gives each line without its delimiter, and then null */
    public VerbatimInput(Supplier<@Nullable String> lines, VerbatimFormat format, Recording recording) {
        this.lines = lines;
        this.format = format;
        this.splitter = format.cellSeparator() == null ? null : new CellSplitter(format.cellSeparator());
        this.recording = recording;
    }

    /** Begins the recording. It waits for a line only if the columns depend on one. */
    public void recordColumns() {
        String first = format.hasHeader() ? nextLine() : splitter == null ? null : nextValue();
        if (first == null) {
            recording.begin(List.of(""));
        } else if (format.hasHeader()) {
            List<String> names = cells(first.endsWith("\r") ? first.substring(0, first.length() - 1) : first);
            width = names.size();
            recording.begin(names);
        } else {
            width = cells(first).size();
            recording.begin(Collections.nCopies(width, ""));
            record(first);
        }
    }

    /** Records the remaining lines. A stream pauses while the recording is far ahead of its readers. */
    public void recordRows(boolean isStream) {
        for (String line = nextValue(); line != null; line = nextValue()) {
            record(line);
            if (isStream && !recording.awaitReaders()) {
                return;
            }
        }
        recording.end();
    }

    private void record(String line) {
        List<String> cells = cells(line);
        if (format.trim() != Trim.NONE) {
            cells = cells.stream().map(format.trim()::apply).toList();
        }
        List<Value> values = Row.fitted(cells, width).values();
        byte[][] packed = new byte[width][];
        for (int i = 0; i < width; i++) {
            packed[i] = PackedCells.pack(values.get(i));
        }
        recording.add(packed);
    }

    private List<String> cells(String line) {
        return splitter == null ? List.of(line) : splitter.split(line);
    }

    /** The next line that counts, with those that continue it. */
    private @Nullable String nextValue() {
        String line = nextKept();
        if (line == null || !format.joinsContinued()) {
            return line;
        }
        StringBuilder joined = new StringBuilder(line);
        while (!joined.isEmpty()
                && VerbatimFormat.isSpace(joined.charAt(joined.length() - 1))
                && (line = nextKept()) != null) {
            joined.append(line);
        }
        return joined.toString();
    }

    private @Nullable String nextKept() {
        for (String line = nextLine(); line != null; line = nextLine()) {
            if (line.equals(format.endWord())) {
                hasEnded = true;
            } else if (!format.skipsBlank() || !Trim.LEFT.apply(line).isEmpty()) {
                return line;
            }
        }
        return null;
    }

    private @Nullable String nextLine() {
        if (!hasStarted) {
            hasStarted = true;
            hasEnded = format.skipsFirst() && lines.get() == null;
        }
        String line = hasEnded ? null : lines.get();
        hasEnded = line == null;
        return line;
    }
}
