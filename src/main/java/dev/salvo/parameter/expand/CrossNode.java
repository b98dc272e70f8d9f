package dev.salvo.parameter.expand;

import dev.salvo.parameter.RowLimit;
import dev.salvo.parameter.Value;
import java.util.ArrayList;
import java.util.List;

/** Nested loops, the first member outermost. */
final class CrossNode implements SourceNode {
    private final List<SourceNode> members;

    CrossNode(List<SourceNode> members) {
        this.members = List.copyOf(members);
    }

    void checkRowLimit() {
        // A stream of unknown length only multiplies what the others make.
        if (knownProduct() > RowLimit.MAX_ROWS) {
            throw RowLimit.tooManyRows("the parameters make");
        }
    }

    @Override
    public List<Integer> columns() {
        return SourceNode.columnsOf(members);
    }

    @Override
    public long count() {
        boolean isKnown = true;
        for (SourceNode member : members) {
            isKnown &= member.count() != UNKNOWN;
        }
        long product = knownProduct();
        return isKnown || product == 0 ? product : UNKNOWN;
    }

    private long knownProduct() {
        long product = 1;
        for (SourceNode member : members) {
            long count = member.count();
            if (count == 0) {
                return 0;
            } else if (count != UNKNOWN) {
                product = times(product, count);
            }
        }
        return product;
    }

    private static long times(long product, long count) {
        return count > 0 && product > RowLimit.MAX_ROWS / count ? RowLimit.MAX_ROWS + 1 : product * count;
    }

    /** The loops around a stream stay at their first row until it has ended. */
    @Override
    public long countSoFar() {
        long product = 1;
        for (SourceNode member : members) {
            long count = member.count();
            product = count == UNKNOWN ? times(Math.min(1, product), member.countSoFar()) : times(product, count);
        }
        return product;
    }

    @Override
    public List<SourceNode> factors() {
        List<SourceNode> factors = new ArrayList<>();
        for (SourceNode member : members) {
            factors.addAll(member.factors());
        }
        return factors;
    }

    @Override
    public RowCursor open(long first) {
        return new CrossCursor(first);
    }

    private final class CrossCursor implements RowCursor {
        private final RowCursor[] cursors = new RowCursor[members.size()];
        private final long first;
        private boolean hasStarted;

        CrossCursor(long first) {
            this.first = first;
        }

        @Override
        public Step advance(Value[] row) {
            if (!hasStarted) {
                hasStarted = true;
                return first == count() ? Step.END : openFrom(0, first, row);
            }
            for (int i = cursors.length - 1; i >= 0; i--) {
                Step step = cursors[i].advance(row);
                if (step != Step.END) {
                    return step == Step.ROW ? openFrom(i + 1, 0, row) : step;
                }
            }
            return Step.END;
        }

        /** Opens the members from {@code outermost} on, at the row of their product that has this index. */
        private Step openFrom(int outermost, long index, Value[] row) {
            for (int i = outermost; i < cursors.length; i++) {
                cursors[i] = members.get(i).open(index == 0 ? 0 : indexInMember(i, index));
                Step step = cursors[i].advance(row);
                if (step != Step.ROW) {
                    return step;
                }
            }
            return Step.ROW;
        }

        private long indexInMember(int member, long index) {
            long passes = index;
            for (SourceNode inner : members.subList(member + 1, members.size())) {
                passes /= inner.count();
            }
            return passes % members.get(member).count();
        }
    }
}
