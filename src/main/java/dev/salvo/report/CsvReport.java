package dev.salvo.report;

import dev.salvo.report.results.SpreadsheetText;
import dev.salvo.system.Json;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Writes a line for each attempt. Text is guarded so that no spreadsheet reads it as a formula, number or date. */
final class CsvReport {
    private static final List<String> COLUMNS = List.of(
            "task",
            "attempt",
            "slot",
            "status",
            "exit",
            "signal",
            "reason",
            "start",
            "seconds",
            "cpu_seconds",
            "peak_memory_bytes",
            "values",
            "command",
            "stderr");

    private CsvReport() {}

    static void write(RunView run, Consumer<String> out) {
        out.accept(CSVFormat.RFC4180.format(COLUMNS.toArray()) + "\r\n");
        run.forEachAttempt(attempt -> {
            Map<String, @Nullable Object> fields = ReportFields.ofAttempt(attempt, run.parameters());
            // As JSON the values are exact, and `007` stays `007`.
            fields.put("values", Json.write(attempt.start().values()).replace(";", "\\u003b"));
            for (String column : List.of("reason", "command", "stderr")) {
                fields.computeIfPresent(column, (name, text) -> SpreadsheetText.of(String.valueOf(text)));
            }
            out.accept(
                    CSVFormat.RFC4180.format(COLUMNS.stream().map(fields::get).toArray()) + "\r\n");
        });
    }
}
