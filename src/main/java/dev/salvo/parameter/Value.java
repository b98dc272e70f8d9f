package dev.salvo.parameter;

import java.util.List;

/** What one parameter holds in one row: a text, or a list once rows have been merged. */
public sealed interface Value {
    /** The list, or the text as a list of one. */
    List<String> items();

    record One(String text) implements Value {
        @Override
        public List<String> items() {
            return List.of(text);
        }
    }

    record Many(List<String> items) implements Value {
        public Many {
            items = List.copyOf(items);
        }
    }
}
