package dev.salvo.parameter.expand;

import dev.salvo.parameter.Value;
import dev.salvo.parameter.text.WordReader;
import java.util.List;

/** One column whose every record is the words of a line, which become a list. */
record WordListNode(RecordedNode lines) implements SourceNode {
    private static final String SEPARATOR = String.valueOf(WordReader.WORD_SEPARATOR);

    @Override
    public List<Integer> columns() {
        return lines.columns();
    }

    @Override
    public long count() {
        return lines.count();
    }

    @Override
    public long countSoFar() {
        return lines.countSoFar();
    }

    @Override
    public RowCursor open(long first) {
        RowCursor cursor = lines.open(first);
        int column = lines.firstColumn();
        return row -> {
            RowCursor.Step step = cursor.advance(row);
            if (step == RowCursor.Step.ROW) {
                row[column] = new Value.Many(List.of(row[column].items().get(0).split(SEPARATOR, -1)));
            }
            return step;
        };
    }
}
