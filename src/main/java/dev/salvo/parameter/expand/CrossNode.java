package dev.salvo.parameter.expand;

import dev.salvo.parameter.RowLimit;
import dev.salvo.parameter.Value;
import java.util.List;

/** Nested loops, the first member outermost. */
final class CrossNode implements SourceNode {
    private final List<SourceNode> members;

    CrossNode(List<SourceNode> members) {
        this.members = List.copyOf(members);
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
                product = product > RowLimit.MAX_ROWS / count ? RowLimit.MAX_ROWS + 1 : product * count;
            }
        }
        return product;
    }

    @Override
    public RowCursor open() {
        return new Odometer();
    }

    private final class Odometer implements RowCursor {
        private final RowCursor[] wheels = new RowCursor[members.size()];
        private boolean hasStarted;

        @Override
        public Step advance(Value[] row) {
            if (!hasStarted) {
                hasStarted = true;
                return count() == 0 ? Step.END : restartFrom(0, row);
            }
            for (int i = wheels.length - 1; i >= 0; i--) {
                Step step = wheels[i].advance(row);
                if (step != Step.END) {
                    return step == Step.ROW ? restartFrom(i + 1, row) : step;
                }
            }
            return Step.END;
        }

        private Step restartFrom(int first, Value[] row) {
            for (int i = first; i < wheels.length; i++) {
                wheels[i] = members.get(i).open();
                Step step = wheels[i].advance(row);
                if (step != Step.ROW) {
                    return step;
                }
            }
            return Step.ROW;
        }
    }
}
