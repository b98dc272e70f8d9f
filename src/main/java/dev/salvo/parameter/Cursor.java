package dev.salvo.parameter;

/** One pass over a {@link Node}. */
interface Cursor {
    enum Step {
        ROW,
        END,
        /** The input goes on, but not for us. Every loop around it stops too, or later rows would change places. */
        CUT_OFF
    }

    /** Moves on, and overwrites those of the node's columns that change. */
    Step advance(Value[] row);
}
