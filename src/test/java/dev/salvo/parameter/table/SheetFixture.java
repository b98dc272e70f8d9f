package dev.salvo.parameter.table;

import dev.salvo.parameter.InputFixture;
import dev.salvo.parameter.RowSelection;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.system.Bytes;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;

/** Reads a table for a command that uses certain names. */
final class SheetFixture {
    private SheetFixture() {}

    /** The header and rows, with {@code >} between them. {@code used} lists names, with commas between them. */
    static String read(InputFixture fixture, String commandLine, String used) {
        try (Inputs inputs = Inputs.read(
                InputFixture.source(commandLine),
                name -> Arrays.stream(used.split(",")).anyMatch(name::equalsIgnoreCase),
                RowSelection.ALL,
                fixture.caller())) {
            String header = inputs.columns().stream()
                    .map(column -> Objects.toString(column.name(), "_"))
                    .collect(Collectors.joining("/"));
            return (header + " > " + String.join(" > ", InputFixture.drain(inputs.rows()))).strip();
        }
    }

    static InputFixture holding(String content) {
        return InputFixture.withStdin(Bytes.encode(content));
    }

    /** In a table of cases, a backquote stands for a double quote. */
    static String unescape(String text) {
        return text.translateEscapes().replace('`', '"');
    }
}
