package dev.salvo.template;

import dev.salvo.parameter.Row;
import dev.salvo.system.UsageException;

/** A filter cannot be applied to a value. The message quotes the value, so the row tells whether that is a secret. */
public final class FilterException extends UsageException {
    private static final long serialVersionUID = 1L;

    private final transient Row row;

    FilterException(String message, Row row) {
        super(message);
        this.row = row;
    }

    public Row row() {
        return row;
    }
}
