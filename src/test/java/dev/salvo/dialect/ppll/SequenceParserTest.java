package dev.salvo.dialect.ppll;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.ListItem;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequenceParserTest {
    private static List<String> values(String spec) {
        return SequenceParser.parse(spec).stream()
                .flatMap(range -> LongStream.range(0, range.count()).mapToObj(range.values()))
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a lone end starts at 1            | 3,0        | 1 2 3 1 0
            negative ends count either way    | -1..-3     | -1 -2 -3
            the lower end sets the width      | 010..08    | 10 09 08
            and the upper end does not        | 9..011     | 9 10 11
            letters grow a wheel              | ab..y      | ab aa z y
            a new wheel keeps the case        | Zy..AAa    | Zy Zz AAa
            digits carry into letters         | a8..b1     | a8 a9 b0 b1
            equal letters let the number grow | web9..web11 | web9 web10 web11
            """)
    void counts(String rule, String spec, String expected) {
        assertThat(String.join(" ", values(spec))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            c                       | neither an integer nor a range
            1,                      | neither an integer nor a range
            1..c                    | must both be integers
            1..5..2                 | must both be integers
            a..Z                    | never reaches
            a1..b10                 | never reaches
            a..zzzzzzzzzzzzzzzzzzzz | limit of 10^12
            99999999999999999999999 | limit of 10^12
            """)
    void refuses(String spec, String message) {
        assertThatThrownBy(() -> SequenceParser.parse(spec))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message);
    }

    @Property(seed = "5", tries = 200)
    void namesCountLikeSpreadsheetColumnsEitherWay(
            @ForAll @IntRange(max = 8000) int start, @ForAll @IntRange(max = 300) int steps) {
        List<String> names = new ArrayList<>();
        for (int place = start; place <= start + steps; place++) {
            names.add(column(place / 10) + place % 10);
        }
        assertThat(values(names.get(0) + ".." + names.get(steps))).isEqualTo(names);
        Collections.reverse(names);
        assertThat(values(names.get(0) + ".." + names.get(steps))).isEqualTo(names);
    }

    private static String column(int index) {
        return (index < 26 ? "" : column(index / 26 - 1)) + (char) ('a' + index % 26);
    }

    @Property(seed = "5", tries = 200)
    void integersIncludeBothEnds(
            @ForAll @IntRange(min = -99, max = 99) int first, @ForAll @IntRange(min = -99, max = 99) int last) {
        assertThat(values(first + ".." + last))
                .startsWith("" + first)
                .endsWith("" + last)
                .doesNotHaveDuplicates()
                .hasSize(Math.abs(last - first) + 1);
    }

    @Property(seed = "5", tries = 2000)
    void anyEndsAreCountedOrRefused(
            @ForAll @Chars({'a', 'z', 'Z', '0', '9', '-', '.'}) @StringLength(max = 4) String first,
            @ForAll @Chars({'a', 'z', 'Z', '0', '9', '-', ','}) @StringLength(max = 4) String last) {
        try {
            for (ListItem range : SequenceParser.parse(first + ".." + last)) {
                assertThat(range.values().apply(range.count() - 1)).matches("-?\\d+|[a-zA-Z]+\\d*");
            }
        } catch (UsageException e) {
            assertThat(e).hasMessageContaining("range");
        }
    }
}
