package dev.salvo.parameter.expand;

import dev.salvo.parameter.Value;

/** One pass over a {@link SourceNode}. */
interface RowCursor {
    enum Step {
        ROW,
        END,
        /** The input goes on, but not for us. Every loop around it stops too, or later rows would change places. */
        CUT_OFF
    }

    /** Moves on, and overwrites those of the node's columns that change. */
    Step advance(Value[] row);
}
