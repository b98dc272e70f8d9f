package dev.salvo.report.results;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.system.Json;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

class ResultTextTest {
    private static String written(ResultFormat format, Cell cell) {
        StringBuilder out = new StringBuilder();
        format.write(
                new ResultTable(List.of("a", "b"), sink -> sink.accept(List.of(cell, Cell.ofText("end")))),
                line -> out.append(line).append('\n'));
        return out.toString();
    }

    private static List<String> row(String text, char delimiter) throws IOException {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        return CSVParser.parse(text, format).getRecords().get(1).toList();
    }

    @Property(tries = 300, seed = "17")
    void cellsSurviveTsvAndAreNoFormulaInCsv(
            @ForAll @Chars({'a', '1', '-', '=', '@', ' ', '"', ',', ';', '\t', '\n', '\r', '\\'}) @StringLength(max = 8)
                    String text)
            throws IOException {
        assertThat(row(written(ResultFormat.TSV, Cell.ofText(text)), '\t')).containsExactly(text, "end");
        assertThat(row(written(ResultFormat.CSV, Cell.ofText(text)), ',').get(0).replaceFirst("^-1+$", "a number"))
                .doesNotContainPattern("(^|;)[ \"]*[=+@-]|[\t\r\n]");
    }

    @Property(tries = 300, seed = "17")
    void whateverATaskPrintsIsValidJson(
            @ForAll @Chars({'0', '1', '.', '-', '+', 'e', ' ', '"'}) @StringLength(max = 6) String text) {
        Cell cell = Cell.ofPrinted(text);
        assertThat(Json.read(written(ResultFormat.JSON, cell))).isInstanceOf(List.class);
        assertThat(cell.number().isPresent() || cell.kind() == Cell.Kind.TEXT).isTrue();
    }

    @Property(tries = 300, seed = "17")
    void onlyAWholeObjectHasFields(
            @ForAll @StringLength(max = 8) String key, @ForAll @StringLength(max = 8) String value) {
        String line = Json.write(Map.of(key, value));
        assertThat(Figures.fieldsOf(line)).isEqualTo(Map.of(key, Cell.ofText(value)));
        for (int end = 0; end < line.length(); end++) {
            assertThat(Figures.fieldsOf(line.substring(0, end))).isEmpty();
        }
        assertThat(Figures.fieldsOf(line + " and more")).isEmpty();
    }

    @Property(tries = 300, seed = "17")
    void aCaptureIsParsedWholeOrRefused(
            @ForAll @Chars({'a', '=', '(', ')', '\\', '*', '[', ' '}) @StringLength(max = 7) String text) {
        try {
            Capture capture = Capture.parse(text);
            assertThat(capture.name() + "=" + capture.pattern()).isEqualTo(text);
        } catch (UsageException e) {
            assertThat(e.getMessage()).containsAnyOf("NAME=REGEX", "not a regular expression");
        }
    }
}
