package dev.salvo.report.results;

import dev.salvo.system.Json;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** How the results table is written. Each format gives lines without their line feed. */
public enum ResultFormat {
    /** For people. */
    TABLE,
    /** For spreadsheets, which must not take text for a formula, a number or a date. */
    CSV,
    /** For programs and {@code --table}: the cells as they are. */
    TSV,
    /** An array with an object for each row, a line each. */
    JSON;

    /** A number that a spreadsheet shows as it is written: no zeros that it would drop, and no exponent. */
    private static final Pattern PLAIN_NUMBER = Pattern.compile("0|-?(0\\.\\d*[1-9]|[1-9]\\d*+(\\.\\d*[1-9])?)");

    /** A spreadsheet shows a longer number rounded, or with an exponent. */
    private static final int LONGEST_PLAIN_NUMBER = 11;

    void write(ResultTable table, Consumer<String> lines) {
        switch (this) {
            case TABLE -> AlignedResults.write(table, lines);
            case CSV -> writeDelimited(table, ",", ResultFormat::forSpreadsheet, line -> lines.accept(line + "\r"));
            case TSV -> writeDelimited(table, "\t", Cell::text, lines);
            case JSON -> writeJson(table, lines);
        }
    }

    private static void writeDelimited(
            ResultTable table, String delimiter, Function<Cell, String> text, Consumer<String> lines) {
        // In a single column, `--table` would take a comma or a semicolon for the delimiter.
        String special = "\"\r\n\t" + delimiter + (table.columns().size() == 1 ? ",;" : "");
        Consumer<List<Cell>> writer = row -> {
            StringJoiner line = new StringJoiner(delimiter);
            row.forEach(cell -> line.add(quoted(text.apply(cell), special)));
            lines.accept(line.toString());
        };
        writer.accept(table.columns().stream().map(Cell::ofText).toList());
        table.rows().forEach(writer);
    }

    /** As RFC 4180 quotes, and also where there are spaces at either end, which {@code --table} drops if they are bare. */
    private static String quoted(String text, String special) {
        boolean needsQuotes = text.strip().length() != text.length();
        for (int i = 0; i < special.length() && !needsQuotes; i++) {
            needsQuotes = text.indexOf(special.charAt(i)) >= 0;
        }
        return needsQuotes ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    private static String forSpreadsheet(Cell cell) {
        String text = cell.text();
        boolean isNumber = cell.kind() == Cell.Kind.NUMBER
                || (text.length() <= LONGEST_PLAIN_NUMBER
                        && PLAIN_NUMBER.matcher(text).matches());
        return isNumber ? text : SpreadsheetText.of(text);
    }

    private static void writeJson(ResultTable table, Consumer<String> lines) {
        List<String> keys = table.columns().stream().map(Json::write).toList();
        // Each row waits for the next, which decides whether a comma follows it.
        AtomicReference<String> waiting = new AtomicReference<>();
        lines.accept("[");
        table.rows().forEach(row -> {
            StringJoiner object = new StringJoiner(",", "{", "}");
            for (int i = 0; i < keys.size(); i++) {
                object.add(keys.get(i) + ":" + asJson(row.get(i)));
            }
            String previous = waiting.getAndSet(object.toString());
            if (previous != null) {
                lines.accept(previous + ",");
            }
        });
        String last = waiting.get();
        if (last != null) {
            lines.accept(last);
        }
        lines.accept("]");
    }

    private static String asJson(Cell cell) {
        return switch (cell.kind()) {
            case MISSING -> "null";
            case TEXT -> Json.write(cell.text());
            case NUMBER, BOOLEAN, LIST -> cell.text();
        };
    }
}
