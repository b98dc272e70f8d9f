package dev.salvo.parameter;

import java.util.List;

/** Nested loops, the first member outermost. */
final class CrossNode implements Node {
    private final List<Node> members;

    CrossNode(List<Node> members) {
        this.members = List.copyOf(members);
        // A stream of unknown length only multiplies what the others make.
        if (knownProduct() > Limits.ROWS) {
            throw Limits.tooManyRows("the parameters make");
        }
    }

    @Override
    public List<Integer> columns() {
        return Node.columnsOf(members);
    }

    @Override
    public long count() {
        boolean isKnown = true;
        for (Node member : members) {
            isKnown &= member.count() != UNKNOWN;
        }
        long product = knownProduct();
        return isKnown || product == 0 ? product : UNKNOWN;
    }

    private long knownProduct() {
        long product = 1;
        for (Node member : members) {
            long count = member.count();
            if (count == 0) {
                return 0;
            } else if (count != UNKNOWN) {
                product = product > Limits.ROWS / count ? Limits.ROWS + 1 : product * count;
            }
        }
        return product;
    }

    @Override
    public Cursor open() {
        return new Odometer();
    }

    private final class Odometer implements Cursor {
        private final Cursor[] wheels = new Cursor[members.size()];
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
