package dev.salvo.parameter.expand;

import dev.salvo.parameter.Value;
import java.util.List;

/** Members that advance together until the longest ends. Shorter ones start again; an empty one leaves no rows. */
record WrappedZipNode(List<SourceNode> members) implements SourceNode {
    @Override
    public List<Integer> columns() {
        return SourceNode.columnsOf(members);
    }

    @Override
    public long count() {
        List<Long> counts = members.stream().map(SourceNode::count).sorted().toList();
        return counts.contains(0L) ? 0 : counts.contains(UNKNOWN) ? UNKNOWN : counts.get(counts.size() - 1);
    }

    @Override
    public long countSoFar() {
        long count = count();
        return count != UNKNOWN
                ? count
                : members.stream()
                        .filter(member -> member.count() <= 0)
                        .mapToLong(SourceNode::countSoFar)
                        .min()
                        .orElse(0);
    }

    @Override
    public RowCursor open(long first) {
        return new WrappingCursor(first);
    }

    private final class WrappingCursor implements RowCursor {
        private final RowCursor[] cursors = new RowCursor[members.size()];
        private final boolean[] hasWrapped = new boolean[cursors.length];

        WrappingCursor(long first) {
            for (int i = 0; i < cursors.length; i++) {
                SourceNode member = members.get(i);
                hasWrapped[i] = first > 0 && first >= member.count();
                cursors[i] = member.open(first == 0 ? 0 : first % member.count());
            }
        }

        @Override
        public Step advance(Value[] row) {
            boolean haveAllWrapped = true;
            for (int i = 0; i < cursors.length; i++) {
                Step step = cursors[i].advance(row);
                if (step == Step.END) {
                    hasWrapped[i] = true;
                    cursors[i] = members.get(i).open(0);
                    step = cursors[i].advance(row);
                }
                if (step != Step.ROW) {
                    return step;
                }
                haveAllWrapped &= hasWrapped[i];
            }
            return haveAllWrapped ? Step.END : Step.ROW;
        }
    }
}
