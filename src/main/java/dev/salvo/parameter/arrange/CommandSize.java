package dev.salvo.parameter.arrange;

import dev.salvo.parameter.Row;

/** Measures the command of a batch, row by row, in bytes. */
public interface CommandSize {
    /** The size of a command that has only this row. */
    long alone(Row row);

    /** What this row adds to a command that has others. */
    long added(Row row);
}
