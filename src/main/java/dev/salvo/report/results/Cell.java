package dev.salvo.report.results;

import dev.salvo.parameter.Value;
import dev.salvo.system.Json;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One entry of the results table. Its text is as it was given or printed, so {@code 0.10} stays {@code 0.10}. */
public record Cell(String text, Kind kind) {
    public static final Cell EMPTY = new Cell("", Kind.MISSING);

    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");
    private static final Pattern JSON_NUMBER = Pattern.compile("-?(0|[1-9]\\d*+)(\\.\\d++)?([eE][+-]?\\d++)?");

    /** Decides how JSON and CSV write the cell. */
    public enum Kind {
        MISSING,
        TEXT,
        /** The text is a number in JSON's syntax. */
        NUMBER,
        BOOLEAN,
        /** The values of a grouped or batched parameter. The text is a JSON array of strings. */
        LIST
    }

    public static Cell ofText(String text) {
        return new Cell(text, Kind.TEXT);
    }

    public static Cell ofParameter(Value value) {
        return value instanceof Value.One one ? ofText(one.text()) : new Cell(Json.write(value.items()), Kind.LIST);
    }

    /** What a task printed: a number if JSON can hold it as it is, and text otherwise. */
    static Cell ofPrinted(String text) {
        return new Cell(text, JSON_NUMBER.matcher(text).matches() ? Kind.NUMBER : Kind.TEXT);
    }

    static Cell ofNumber(@Nullable Number number) {
        return number == null ? EMPTY : new Cell(number.toString(), Kind.NUMBER);
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    /** The number that the text spells, whatever the kind. It may be NaN or infinite, as a loss that diverged is. */
    public OptionalDouble number() {
        String bare = text.strip();
        if (kind == Kind.NUMBER || DECIMAL.matcher(bare).matches()) {
            return OptionalDouble.of(Double.parseDouble(bare));
        } else if (!NOT_FINITE.matcher(bare).matches()) {
            return OptionalDouble.empty();
        } else if (bare.contains("a") || bare.contains("A")) {
            return OptionalDouble.of(Double.NaN);
        }
        return OptionalDouble.of(bare.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
}
