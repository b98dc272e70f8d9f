package dev.salvo.parameter.arrange;

import dev.salvo.parameter.IndexedRows;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.RowsContext;
import dev.salvo.parameter.Value;
import dev.salvo.parameter.recording.ByteLog;
import dev.salvo.parameter.recording.ByteLogReader;
import dev.salvo.system.Bytes;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Stores rows, on disk if they are many, to be fetched by index. */
final class RowStore implements IndexedRows {
    private static final int OFFSET_BYTES = Long.BYTES;
    private static final int SINGLE = 0;

    private final ByteLog rows;
    private final ByteLog offsets;
    private final ByteLogReader rowReader;
    private final ByteLogReader offsetReader;
    private final ByteBuffer offset = ByteBuffer.allocate(OFFSET_BYTES);
    private int count;

    private RowStore(RowsContext context) {
        rows = context.newLog();
        offsets = context.newLog();
        rowReader = new ByteLogReader(rows);
        offsetReader = new ByteLogReader(offsets);
    }

    /** Stores all of {@code source}, showing each row to {@code observer}. Null if it was cancelled or cut off. */
    static @Nullable RowStore drain(Rows source, RowsContext context, String option, Consumer<Row> observer) {
        if (source.count().orElse(0) > ArrangeLimits.MAX_ROWS) {
            throw ArrangeLimits.tooManyRows(option);
        }
        RowStore store = new RowStore(context);
        for (Row row = source.next(); row != null; row = source.next()) {
            if (store.count == ArrangeLimits.MAX_ROWS
                    || (store.count % 1024 == 0 && source.count().orElse(0) > ArrangeLimits.MAX_ROWS)) {
                throw ArrangeLimits.tooManyRows(option);
            }
            observer.accept(row);
            store.add(row);
        }
        return context.endedEarly() ? null : store;
    }

    int count() {
        return count;
    }

    private void add(Row row) {
        offsets.append(offset.putLong(0, rows.size()).array());
        rows.appendNumber(row.values().size());
        for (Value value : row.values()) {
            rows.appendNumber(value instanceof Value.Many many ? many.items().size() + 1 : SINGLE);
            for (String item : value.items()) {
                rows.appendText(Bytes.encode(item));
            }
        }
        count++;
    }

    @Override
    public BigInteger size() {
        return BigInteger.valueOf(count);
    }

    @Override
    public Row get(BigInteger index) {
        return get(index.intValueExact());
    }

    Row get(int index) {
        offsetReader.seek((long) index * OFFSET_BYTES);
        long start = 0;
        for (int i = 0; i < OFFSET_BYTES; i++) {
            start = (start << 8) | offsetReader.readByte();
        }
        rowReader.seek(start);
        Value[] values = new Value[rowReader.readNumber()];
        for (int i = 0; i < values.length; i++) {
            values[i] = readValue();
        }
        return new Row(List.of(values));
    }

    private Value readValue() {
        int shape = rowReader.readNumber();
        if (shape == SINGLE) {
            return new Value.One(rowReader.readText());
        }
        String[] items = new String[shape - 1];
        for (int i = 0; i < items.length; i++) {
            items[i] = rowReader.readText();
        }
        return new Value.Many(List.of(items));
    }
}
