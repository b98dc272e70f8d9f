package dev.salvo.parameter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.parameter.expand.Inputs;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

public class ParserFuzzTest {
    public static Arbitrary<String> madeOf(int most, String... pieces) {
        return Arbitraries.of(pieces).list().ofMaxSize(most).map(list -> String.join("", list));
    }

    /** Any other exception fails the property. */
    public static void resultOrUsageError(Runnable check) {
        try {
            check.run();
        } catch (UsageException e) {
            assertThat(e.getMessage()).isNotBlank().doesNotContain("Exception", "\0", "Feature");
        }
    }

    @Provide
    Arbitrary<String> ranges() {
        return madeOf(2, "0", "1", "09", "-", "-3", ".5", "a", "z", "Z", "2026-02-28", "0000-01-01", "9".repeat(20))
                .list()
                .ofMinSize(2)
                .ofMaxSize(4)
                .map(parts -> String.join("..", parts));
    }

    @Property(seed = "1", tries = 3000)
    void aRangeHasValuesToItsLastIndex(@ForAll("ranges") String text) {
        resultOrUsageError(() -> {
            ListItem item = ListItem.parse(text);
            assertThat(item.count()).isBetween(1L, RowLimit.MAX_ROWS);
            assertThat(item.values().apply(item.count() - 1)).isNotEmpty();
        });
    }

    @Provide
    Arbitrary<String> tables() {
        return Arbitraries.oneOf(
                madeOf(25, "a", "b", "1", ",", ",", ";", "\t", "\n", "\n", "\r", "\"", " ", "#", "sep=", "é", "\uDCE9"),
                madeOf(
                                12, "{\"a\":", "{", "}", "}", "[", "]", ",", "\"b\":", "1", "null", "\"", "\\", "\n",
                                "+", "'", "/")
                        .flatMap(rest -> Arbitraries.of("{\"a\":" + rest, "[{" + rest)),
                madeOf(8, "\uDCFF\uDCFE", "\uFEFF", "\0", "a", "\n", "\uDCD8", "\uDC81", ","));
    }

    @Property(seed = "3", tries = 5000)
    void anyTableIsRectangularOrRefused(@ForAll("tables") String content, @ForAll boolean hasHeader) {
        Caller caller = InputFixture.withStdin(Bytes.encode(content)).caller();
        resultOrUsageError(() -> {
            try (Inputs inputs = Inputs.read(new Source.Table("-", hasHeader, null, null, null, false), caller)) {
                assertThat(inputs.rows().count())
                        .hasValue(InputFixture.drain(inputs.rows()).size());
            }
        });
    }

    @Provide
    Arbitrary<List<List<String>>> cells() {
        return madeOf(4, "a", "1", ",", ";", "\t", "\n", "\"", " ", "#", "é")
                .list()
                .ofSize(3)
                .filter(row -> !String.join("", row).isEmpty())
                .list()
                .ofMaxSize(5);
    }

    @Provide
    Arbitrary<String> delimiters() {
        return Arbitraries.of(",", ";", "\t");
    }

    @Property(seed = "4", tries = 1000)
    void whatASpreadsheetWritesIsReadBack(
            @ForAll("cells") List<List<String>> rows, @ForAll("delimiters") String delimiter) {
        StringBuilder content = new StringBuilder(String.join(delimiter, "x", "y", "z"));
        for (List<String> row : rows) {
            content.append(row.stream()
                    .map(cell -> cell.equals(cell.strip()) && !cell.matches("(?s).*[\"\n" + delimiter + "].*")
                            ? cell
                            : '"' + cell.replace("\"", "\"\"") + '"')
                    .collect(Collectors.joining(delimiter, "\r\n", "")));
        }
        assertThat(InputFixture.withStdin(Bytes.encode(content.toString())).expand("--table -"))
                .isEqualTo(rows.stream().map(row -> String.join("/", row)).toList());
    }
}
