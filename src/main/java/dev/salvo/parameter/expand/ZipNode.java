package dev.salvo.parameter.expand;

import dev.salvo.parameter.Source.Zip.Mode;
import dev.salvo.parameter.Value;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Members that advance together. Lengths are compared at once where they are known, else when one ends. */
final class ZipNode implements SourceNode {
    private final List<SourceNode> members;
    private final Mode mode;
    private final Value fill;
    private final Function<SourceNode, String> labels;
    private final Consumer<String> warnings;
    private boolean hasWarned;

    ZipNode(
            List<SourceNode> members,
            Mode mode,
            String fill,
            Function<SourceNode, String> labels,
            Consumer<String> warnings) {
        this.members = List.copyOf(members);
        this.mode = mode;
        this.fill = new Value.One(fill);
        this.labels = labels;
        this.warnings = warnings;
        List<SourceNode> known =
                members.stream().filter(member -> member.count() != UNKNOWN).toList();
        for (SourceNode member : known) {
            if (member.count() != known.get(0).count()) {
                reportUnequalLengths(known.get(0), known.get(0).count(), member, Long.toString(member.count()));
            }
        }
    }

    @Override
    public List<Integer> columns() {
        return SourceNode.columnsOf(members);
    }

    @Override
    public long count() {
        long result = mode == Mode.PADDED ? 0 : Long.MAX_VALUE;
        for (SourceNode member : members) {
            long count = member.count();
            if (count == UNKNOWN) {
                return UNKNOWN;
            }
            result = mode == Mode.PADDED ? Math.max(result, count) : Math.min(result, count);
        }
        return result;
    }

    @Override
    public long countSoFar() {
        return members.stream().mapToLong(SourceNode::countSoFar).min().orElse(0);
    }

    @Override
    public RowCursor open(long first) {
        return new ZipCursor(first);
    }

    private void reportUnequalLengths(SourceNode one, long length, SourceNode other, String otherLength) {
        String lengths = labels.apply(one) + " has " + InputMessages.amount(length, "value") + " and "
                + labels.apply(other) + " has " + otherLength;
        if (mode == Mode.EQUAL) {
            throw new UsageException(
                    "cannot pair parameters of unequal length: " + lengths + ". Give each the same number of values.");
        } else if (mode == Mode.SHORTEST && !hasWarned) {
            hasWarned = true;
            warnings.accept("pairing stops with the shortest parameter: " + lengths);
        }
    }

    private final class ZipCursor implements RowCursor {
        private final RowCursor[] cursors = new RowCursor[members.size()];
        private final boolean[] hasEnded = new boolean[cursors.length];
        private long rows;

        ZipCursor(long first) {
            rows = first;
            for (int i = 0; i < cursors.length; i++) {
                // In a padded zip, a short member may have ended before the first row.
                SourceNode member = members.get(i);
                cursors[i] = member.open(first == 0 ? 0 : Math.min(first, member.count()));
            }
        }

        @Override
        public Step advance(Value[] row) {
            SourceNode ended = null;
            SourceNode continuing = null;
            for (int i = 0; i < cursors.length; i++) {
                Step step = hasEnded[i] ? Step.END : cursors[i].advance(row);
                if (step == Step.CUT_OFF) {
                    return step;
                } else if (step == Step.ROW) {
                    continuing = members.get(i);
                } else if (!hasEnded[i]) {
                    hasEnded[i] = true;
                    ended = members.get(i);
                    ended.columns().forEach(column -> row[column] = fill);
                }
            }
            if (continuing == null) {
                return Step.END;
            } else if (ended != null && mode != Mode.PADDED) {
                reportUnequalLengths(ended, rows, continuing, "more");
                return Step.END;
            }
            rows++;
            return Step.ROW;
        }
    }
}
