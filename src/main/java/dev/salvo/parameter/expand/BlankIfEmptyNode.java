package dev.salvo.parameter.expand;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Value;
import dev.salvo.parameter.recording.Recording;
import java.util.List;

/**
 * An input that counts as one empty value if it has none, unless all its peers are empty too.
 *
 * @param peers the inputs of the run that follow this rule, this one included
 */
record BlankIfEmptyNode(RecordedNode input, List<Recording> peers) implements SourceNode {
    @Override
    public List<Integer> columns() {
        return input.columns();
    }

    @Override
    public long count() {
        long count = input.count();
        if (count != 0) {
            return count;
        }
        for (Recording peer : peers) {
            // Asked first, since the peer could otherwise get its only record and end between the two questions.
            boolean isComplete = peer.isComplete();
            if (peer.records() > 0) {
                return 1;
            } else if (!isComplete) {
                count = UNKNOWN;
            }
        }
        return count;
    }

    @Override
    public long countSoFar() {
        return Math.max(count(), input.countSoFar());
    }

    @Override
    public RowCursor open(long first) {
        RowCursor records = input.open(Math.min(first, input.countSoFar()));
        return new RowCursor() {
            private boolean isAtStart = first == 0;

            @Override
            public Step advance(Value[] row) {
                Step step = records.advance(row);
                boolean isEmpty = isAtStart && step == Step.END;
                isAtStart = false;
                return isEmpty ? blankRow(row) : step;
            }
        };
    }

    private RowCursor.Step blankRow(Value[] row) {
        for (Recording peer : peers) {
            if (peer.awaitRecord(0)) {
                List<Value> blank = Row.fitted(List.of(""), input.width()).values();
                for (int i = 0; i < blank.size(); i++) {
                    row[input.firstColumn() + i] = blank.get(i);
                }
                return RowCursor.Step.ROW;
            }
        }
        return count() == 0 ? RowCursor.Step.END : RowCursor.Step.CUT_OFF;
    }
}
