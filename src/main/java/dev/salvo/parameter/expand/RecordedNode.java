package dev.salvo.parameter.expand;

import dev.salvo.parameter.Value;
import dev.salvo.parameter.recording.ByteLogReader;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.parameter.verbatim.PackedCells;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The records of a file, glob, table or stdin. Their cells go into the columns from {@code firstColumn} on.
 *
 * @param isPacked whether the cells are {@link PackedCells}
 */
record RecordedNode(Recording recording, int firstColumn, int width, boolean isPacked) implements SourceNode {
    RecordedNode(Recording recording, int firstColumn, int width) {
        this(recording, firstColumn, width, false);
    }

    @Override
    public List<Integer> columns() {
        return IntStream.range(firstColumn, firstColumn + width).boxed().toList();
    }

    @Override
    public long count() {
        return recording.isComplete() ? recording.records() : UNKNOWN;
    }

    @Override
    public long countSoFar() {
        return recording.records();
    }

    @Override
    public RowCursor open(long first) {
        return new RecordCursor(first);
    }

    private final class RecordCursor implements RowCursor {
        private final ByteLogReader reader;
        private long index;

        RecordCursor(long first) {
            reader = recording.readerAt(first);
            index = first;
        }

        @Override
        public Step advance(Value[] row) {
            if (index >= recording.records() && !recording.awaitRecord(index)) {
                return index == count() ? Step.END : Step.CUT_OFF;
            }
            index++;
            reader.readByte();
            for (int i = 0; i < width; i++) {
                String cell = reader.readText();
                row[firstColumn + i] = isPacked
                        ? PackedCells.unpack(cell)
                        : new Value.One(recording.isJson() && cell.equals(Recording.ABSENT) ? "" : cell);
            }
            recording.noteRead(reader.position());
            return Step.ROW;
        }
    }
}
