package dev.salvo.parameter;

import dev.salvo.parameter.Source.Zip.Mode;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Members that advance together. Lengths are compared at once where they are known, else when one ends. */
final class ZipNode implements Node {
    private final List<Node> members;
    private final Mode mode;
    private final Value fill;
    private final Function<Node, String> labels;
    private final Consumer<String> warnings;
    private boolean hasWarned;

    ZipNode(List<Node> members, Mode mode, String fill, Function<Node, String> labels, Consumer<String> warnings) {
        this.members = List.copyOf(members);
        this.mode = mode;
        this.fill = new Value.One(fill);
        this.labels = labels;
        this.warnings = warnings;
        List<Node> known =
                members.stream().filter(member -> member.count() != UNKNOWN).toList();
        for (Node member : known) {
            if (member.count() != known.get(0).count()) {
                differ(known.get(0), known.get(0).count(), member, Long.toString(member.count()));
            }
        }
    }

    @Override
    public List<Integer> columns() {
        return Node.columnsOf(members);
    }

    @Override
    public long count() {
        long result = mode == Mode.PADDED ? 0 : Long.MAX_VALUE;
        for (Node member : members) {
            long count = member.count();
            if (count == UNKNOWN) {
                return UNKNOWN;
            }
            result = mode == Mode.PADDED ? Math.max(result, count) : Math.min(result, count);
        }
        return result;
    }

    @Override
    public Cursor open() {
        return new Abreast();
    }

    private void differ(Node one, long length, Node other, String otherLength) {
        String lengths = labels.apply(one) + " has " + Wording.amount(length, "value") + " and " + labels.apply(other)
                + " has " + otherLength;
        if (mode == Mode.EQUAL) {
            throw new UsageException(
                    "cannot pair parameters of unequal length: " + lengths + ". Give each the same number of values.");
        } else if (mode == Mode.SHORTEST && !hasWarned) {
            hasWarned = true;
            warnings.accept("pairing stops with the shortest parameter: " + lengths);
        }
    }

    private final class Abreast implements Cursor {
        private final Cursor[] cursors = members.stream().map(Node::open).toArray(Cursor[]::new);
        private final boolean[] hasEnded = new boolean[cursors.length];
        private long rows;

        @Override
        public Step advance(Value[] row) {
            Node ended = null;
            Node going = null;
            for (int i = 0; i < cursors.length; i++) {
                Step step = hasEnded[i] ? Step.END : cursors[i].advance(row);
                if (step == Step.CUT_OFF) {
                    return step;
                } else if (step == Step.ROW) {
                    going = members.get(i);
                } else if (!hasEnded[i]) {
                    hasEnded[i] = true;
                    ended = members.get(i);
                    ended.columns().forEach(column -> row[column] = fill);
                }
            }
            if (going == null) {
                return Step.END;
            } else if (ended != null && mode != Mode.PADDED) {
                differ(ended, rows, going, "more");
                return Step.END;
            }
            rows++;
            return Step.ROW;
        }
    }
}
