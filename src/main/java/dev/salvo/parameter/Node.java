package dev.salvo.parameter;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A {@link Source} whose inputs are at hand. It owns some of a row's columns, and can be walked many times. */
interface Node {
    long UNKNOWN = -1;

    /** The indexes of its columns. */
    List<Integer> columns();

    /** The number of rows, or {@link #UNKNOWN}. Past the limit on rows it is only certain to be past it. */
    long count();

    Cursor open();

    static List<Integer> columnsOf(List<Node> nodes) {
        List<Integer> columns = new ArrayList<>();
        for (Node node : nodes) {
            columns.addAll(node.columns());
        }
        return columns;
    }

    /** A recorded input. */
    record Recorded(Recording recording, int firstColumn, int width) implements Node {
        @Override
        public List<Integer> columns() {
            return IntStream.range(firstColumn, firstColumn + width).boxed().toList();
        }

        @Override
        public long count() {
            return recording.count();
        }

        @Override
        public Cursor open() {
            return recording.open(firstColumn, width);
        }
    }
}
