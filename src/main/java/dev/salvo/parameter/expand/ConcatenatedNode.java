package dev.salvo.parameter.expand;

import dev.salvo.parameter.Value;
import java.util.List;

/** The rows of each part in turn. There is at least one part, and all fill the same column. */
record ConcatenatedNode(List<SourceNode> parts, int column) implements SourceNode {
    @Override
    public List<Integer> columns() {
        return List.of(column);
    }

    @Override
    public long count() {
        long sum = 0;
        for (SourceNode part : parts) {
            if (part.count() == UNKNOWN) {
                return UNKNOWN;
            }
            sum += part.count();
        }
        return sum;
    }

    @Override
    public RowCursor open(long first) {
        int part = 0;
        long within = first;
        while (within > 0 && within > parts.get(part).count()) {
            within -= parts.get(part++).count();
        }
        return new PartCursor(part, within);
    }

    private final class PartCursor implements RowCursor {
        private int part;
        private RowCursor cursor;

        PartCursor(int part, long first) {
            this.part = part;
            cursor = parts.get(part).open(first);
        }

        @Override
        public Step advance(Value[] row) {
            Step step = cursor.advance(row);
            while (step == Step.END && part + 1 < parts.size()) {
                cursor = parts.get(++part).open(0);
                step = cursor.advance(row);
            }
            return step;
        }
    }
}
