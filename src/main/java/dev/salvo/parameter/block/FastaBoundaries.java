package dev.salvo.parameter.block;

import java.io.IOException;

/** A record starts at each line that starts with {@code >}. */
final class FastaBoundaries extends SeparatorBoundaries {
    FastaBoundaries(InputWindow input) {
        super(input, NEWLINE);
    }

    @Override
    boolean isBoundary(long offset) throws IOException {
        int first = input.at(offset);
        return first == '>' || first == InputWindow.END;
    }
}
