package dev.salvo.parameter.expand;

import dev.salvo.parameter.Value;

/** One pass over a {@link SourceNode}. */
interface RowCursor {
    enum Step {
        ROW,
        END,
        /** The rest of the input is unavailable. Every enclosing loop stops too, or later rows would be renumbered. */
        CUT_OFF
    }

    /** Moves to the next row, and overwrites those of the node's columns that change. */
    Step advance(Value[] row);
}
