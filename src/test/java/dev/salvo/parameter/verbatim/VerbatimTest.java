package dev.salvo.parameter.verbatim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.InputFixture;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.parameter.verbatim.VerbatimFormat.Trim;
import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class VerbatimTest {
    private static final VerbatimFormat LINES = VerbatimFormat.endedBy("\n");

    private static List<String> rows(String stdin, Source source) {
        return InputFixture.withStdin(Bytes.encode(stdin)).expand(source);
    }

    private static List<String> rows(String stdin, VerbatimFormat format) {
        return rows(stdin, Source.Verbatim.ofFile(Source.STDIN, format));
    }

    private static VerbatimFormat cells(String separator, boolean hasHeader) {
        return new VerbatimFormat("\n", false, hasHeader, null, false, false, separator, Trim.BOTH);
    }

    private static Source words(String... words) {
        return new Source.Verbatim(null, List.of(words), LINES, true);
    }

    @Property(tries = 200, seed = "19")
    void linesComeBackByteForByte(
            @ForAll @Size(max = 6)
                    List<@StringLength(max = 5) @Chars({'a', ' ', '\r', '\n', '\ufeff', '\udcff'}) String> lines,
            @ForAll @IntRange(max = 2) int choice) {
        String delimiter = List.of("\0", "é", "::,").get(choice);
        String input = lines.stream().map(line -> line + delimiter).collect(Collectors.joining());
        assertThat(rows(input, VerbatimFormat.endedBy(delimiter))).isEqualTo(lines);
    }

    @Property(tries = 200, seed = "19")
    void raggedLinesKeepTheirCells(
            @ForAll @Size(max = 5) List<@StringLength(max = 6) @Chars({'a', 'b', ','}) String> lines) {
        Source source = new Source.Verbatim(null, lines, cells(",", false), false);
        try (Inputs inputs =
                Inputs.read(source, InputFixture.withStdin(new byte[0]).caller())) {
            Rows rows = inputs.rows();
            for (String line : lines) {
                assertThat(rows.next()).extracting(Row::texts).isEqualTo(List.of(line.split(",", -1)));
            }
            assertThat(rows.next()).isNull();
        }
    }

    @Test
    void anEmptyDelimiterReadsParagraphs() {
        assertThat(rows("\n\na\nb\n\n\nc\n", VerbatimFormat.endedBy(""))).containsExactly("a\nb", "c");
    }

    @Test
    void linesAreSkippedJoinedAndEndedBeforeTheyAreTrimmed() {
        VerbatimFormat format = new VerbatimFormat("\n", true, false, "end", true, true, null, Trim.LEFT);
        assertThat(rows("first\n a \n\t\nb\n end\nend\nc\n", format)).containsExactly("a b", "end");
    }

    @Test
    void cellsAreCutAsPerlSplits() {
        assertThat(rows("ab|\n", cells("|", false))).containsExactly("a/b/|/");
        assertThat(rows(",a;b\n", cells(",|(;)", false))).containsExactly("//a/;/b");
    }

    @Test
    void aHeaderNamesTheColumnsAndSetsTheirNumber() {
        Source source = Source.Verbatim.ofFile(Source.STDIN, cells(",", true));
        InputFixture fixture = InputFixture.withStdin(Bytes.encode("a,a,b\r\n1\n1, 2,3,4\n"));
        try (Inputs inputs = Inputs.read(source, fixture.caller())) {
            assertThat(inputs.columns()).containsExactly(Column.named("a"), Column.positional(), Column.named("b"));
            assertThat(InputFixture.drain(inputs.rows())).containsExactly("1/[]/[]", "1/2/[3, 4]");
        }
    }

    @Test
    void aNulInAValueIsRefusedWithItsLine() {
        assertThatThrownBy(() -> rows("a\nb\0c\n", LINES))
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll("stdin, line 2", "-0");
    }

    @Test
    void anEmptySourceIsOneEmptyValueUnlessAllAreEmpty() {
        Source stdin = new Source.Verbatim(Source.STDIN, List.of(), LINES, true);
        assertThat(rows("a\nb\n", new Source.Cross(List.of(words(), stdin)))).containsExactly("/a", "/b");
        assertThat(rows("", new Source.Cross(List.of(words("a", "b"), stdin)))).containsExactly("a/", "b/");
        assertThat(rows("", new Source.Cross(List.of(words(), stdin)))).isEmpty();
    }

    @Test
    void wrappedPairsAreTheSameFromAnyRowOn() {
        Source source = new Source.Zip(
                List.of(words("1", "2"), words("a", "b", "c", "d", "e"), words()), Source.Zip.Mode.WRAPPED, "");
        List<String> all = List.of("1/a/", "2/b/", "1/c/", "2/d/", "1/e/");
        try (Inputs inputs =
                Inputs.read(source, InputFixture.withStdin(new byte[0]).caller())) {
            for (int skipped = 0; skipped <= all.size(); skipped++) {
                Rows rows = inputs.rows();
                assertThat(rows.skip(skipped)).isEqualTo(skipped);
                assertThat(InputFixture.drain(rows)).isEqualTo(all.subList(skipped, all.size()));
            }
        }
    }
}
