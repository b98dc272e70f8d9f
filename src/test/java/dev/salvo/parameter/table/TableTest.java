package dev.salvo.parameter.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.InputFixture;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {
    /** In the cases a backquote stands for a double quote. The header comes first; an unnamed column shows as _. */
    private static String read(InputFixture fixture, String options) {
        try (Inputs inputs = fixture.read("--table - " + Objects.toString(options, ""))) {
            String header = inputs.columns().stream()
                    .map(column -> Objects.toString(column.name(), "_"))
                    .collect(Collectors.joining("/"));
            return (header + " > " + String.join(" > ", InputFixture.drain(inputs.rows()))).strip();
        }
    }

    private static String unescape(String text) {
        return text.translateEscapes().replace('`', '"');
    }

    private static InputFixture holding(String content) {
        return InputFixture.withStdin(Bytes.encode(unescape(content)));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            cells are text           |  | id,note\\n007,`a, ``b```\\n                  | id/note > 007/a, `b`
            only quotes keep spaces  |  | a ,\u00A0b\\n ` 1 ` , 2 \\n                  | a/b >  1 /2
            line breaks in cells     |  | a,b\\r\\n`1\\r\\n2`,3\\r\\n                  | a/b > 1\\n2/3
            CR line ends, empty rows |  | \\ra,b\\r,\\r \\r1,2                         | a/b > 1/2
            empty cells between tabs |  | a\\tb\\tc\\n\\t\\tx\\ny\\t\\t                | a/b/c > //x > y//
            decimal commas           |  | name;dose\\ns1;1,5\\ns2;2,5                  | name/dose > s1/1,5 > s2/2,5
            semicolons in cells      |  | id,tags\\n1,a;b\\n2,c;d                      | id/tags > 1/a;b > 2/c;d
            the sep= line            |  | sep=:\\na:b\\n1,2:3                          | a/b > 1,2/3
            a named delimiter        | --delimiter tab | a,b\\tc\\n1,2\\t3             | a,b/c > 1,2/3
            one column               |  | cmd\\nls\\na; b\\n`c, d`                     | cmd > ls > a; b > c, d
            padding on the right     |  | a,b,,\\n1,2,,\\n3,4                          | a/b > 1/2 > 3/4
            a delimiter ends rows    |  | a,b\\n1,2,\\n3,4,                            | a/b > 1/2 > 3/4
            an index column          |  | ,a\\n0,x                                     | _/a > 0/x
            first cell alone is data |  | a,b\\nx,\\ny,z                               | a/b > x/ > y/z
            a commented header       |  | #CHROM\\tPOS\\nx\\t1                         | CHROM/POS > x/1
            a repeated name          |  | id,x,ID\\n1,2,3                              | id/x/ID > 1/2/3
            brackets are not JSON    |  | [a],[b]\\n1,2                                | [a]/[b] > 1/2
            only a header            |  | a,b                                          | a/b >
            no header                | --no-header | x,\\ny,2                          | _/_ > x/ > y/2
            JSON Lines               |  | {`h`:`a`,`v`:1.10}\\n\\n{`V`:true,`h`:null}  | h/v > a/1.10 > /true
            a JSON array             |  | [{`n`:1e3},\\n{`n`:-0},]                     | n > 1e3 > -0
            an empty record          |  | [{},{`n`:1},{}]                              | n > 1
            nested JSON stays JSON   |  | {`a`: [1.10, {`b`: `c`}], `d`: {}}           | a/d > [1.10,{`b`:`c`}]/{}
            """)
    void readsWithoutAWord(String rule, String options, String content, String table) {
        InputFixture fixture = holding(content);
        assertThat(read(fixture, options)).isEqualTo(unescape(table));
        assertThat(fixture.warnings()).isEmpty();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a padded title      |  | \uFEFFTrial;\\r\\n;\\r\\nSample ; Dose\\r\\ns1;1,5\\r\\n;\\r\\ns2;2 | Sample/Dose > s1/1,5 > s2/2 | line 1: skipped 'Trial'
            several titles      |  | One\\nTwo\\nThree\\na,b\\n1,2         | a/b > 1/2       | line 3: skipped 'Three'
            a title with commas |  | Trial, final\\na;b\\n1;2              | a/b > 1/2       | skipped 'Trial, final'
            a narrower title    |  | Trial, final\\na,b,c\\n1,2,3          | a/b/c > 1/2/3   | skipped 'Trial,final'
            a block of facts    |  | By,me,\\nOn,1 May,\\n\\nn,2020,2021\\nx,1,2 | n/2020/2021 > x/1/2 | line 2: skipped
            a comment as wide   |  | # made by me, today\\na,b\\n1,2       | a/b > 1/2       | line 1: skipped
            comments in a VCF   |  | ##a=<b,c>\\n##d\\n#ID\\tPOS\\nx\\t1   | ID/POS > x/1    | line 2: skipped '##d'
            above one column    |  | # hosts\\nhost\\na                    | host > a        | skipped '# hosts'
            above no header     | --no-header | Title\\n1,2\\n3,4          | _/_ > 1/2 > 3/4 | skipped 'Title'
            TSV without quoting |  | a\\tb\\n`Al` Y\\t5`                   | a/b > `Al` Y/5` | read as text
            two delimiters fit  |  | a,b;c\\n1,5;2                         | a,b/c > 1,5/2   | --delimiter
            a comment as header |  | # x,y\\n1,2                           | x/y > 1/2       | taken for the header
            numbers as header   |  | 1,2\\n3,4                             | 1/2 > 3/4       | --no-header
            one column, a gap   |  | Hosts\\n\\nhost\\na                     | Hosts > host > a | if a title
            a column called #   |  | '#,name\\n#1,x\\n2,y'  | #/name > #1/x > 2/y | line 2: this row starts with #
            no header, and a #  | --no-header | x,\\n#y,2  | _/_ > x/ > #y/2 | line 2: this row starts with #
            a total             |  | a,b\\nx,1\\nTotal,1                   | a/b > x/1 > Total/1 | line 3: the last row
            nothing at all      |  | []                                    | >               | stdin is empty
            """)
    void readsAndSaysWhatItDid(String rule, String options, String content, String table, String warning) {
        InputFixture fixture = holding(content);
        assertThat(read(fixture, options)).isEqualTo(unescape(table));
        assertThat(fixture.warnings()).contains(warning);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a long row            | a,b\\n1,2\\n3,4\\n5,6,7\\n       | line 4: 3 cells, where the header on line 1 has 2
            the only row is long  | a,b\\nx,y,z                      | line 2: 3 cells
            all rows are long     | a,b\\nx,1,2\\ny,3,4              | line 2: 3 cells
            a short row           | a;b\\n`1\\n2`;3\\n\\n4           | line 5: 1 cell,
            below a title         | Title\\na;b\\n1;2\\n3            | line 4: 1 cell, where the header on line 2
            a comma in one column | name\\nx\\nSmith, J\\ny\\nz      | line 3: 2 cells
            decimals in one       | dose\\n1,5\\n2,5                 | line 2: 2 cells
            an open quote         | a;b\\n1;`2\\n3;4                 | line 2: a quote is never closed
            text after a quote    | a,b\\n`1`x,2                     | line 2: text follows a closing quote
            a NUL                 | a,b\\n1,2\\n\\0                  | line 3: a NUL byte
            a workbook            | PK\\3\\4                         | Save the sheet as CSV
            one in XML            | <?xml version                    | Save the sheet as CSV
            a repeated key        | {`a`:1}\\n{`a`:1,`a`:2}          | line 2: the name 'a' is repeated
            no object             | [\\n[`a`]]                       | line 2: this record is not an object
            cut-off JSON          | [{`a`:1},\\n{`a`:2}              | line 2: not valid JSON
            an escaped NUL        | {`a`:`\\\\u0000`}                | which no command can be given
            """)
    void refusesWithThePlace(String rule, String content, String message) {
        assertThatThrownBy(() -> read(holding(content), null))
                .isInstanceOf(UsageException.class)
                .hasMessageStartingWith("stdin")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"UTF-16LE,true", "UTF-16BE,true", "UTF-32LE,true", "UTF-16LE,false", "UTF-16BE,false"})
    void unicodeIsRecognised(String charset, boolean marked) {
        for (String content : List.of("a\tb\r\né\t😀\r\n", "[{\"a\":\"é\",\"b\":\"😀\"}]")) {
            byte[] bytes = ((marked ? "\uFEFF" : "") + content).getBytes(Charset.forName(charset));
            assertThat(read(InputFixture.withStdin(bytes), null)).isEqualTo("a/b > é/😀");
        }
    }

    @Test
    void windows1252IsGuessedWithAWarningHoweverLateItShows() {
        String content = "a\n" + ("x".repeat(999) + "\n").repeat(2000) + "é€\n";
        InputFixture fixture = InputFixture.withStdin(content.getBytes(Charset.forName("windows-1252")));
        assertThat(fixture.expand("--table -")).hasSize(2001).endsWith("é€");
        assertThat(fixture.warnings()).contains("line 2002", "Windows-1252", "--encoding");
    }

    @Test
    void mixedEncodingsAreRefusedUnlessBytesAreToPass() {
        String stray = Bytes.decode(new byte[] {(byte) 0xE9});
        String content = "a\né\n" + stray;
        assertThatThrownBy(() -> read(holding(content), null)).hasMessageContainingAll("line 3", "--encoding");
        assertThat(read(holding(content), "--encoding utf-8")).isEqualTo("a > é > " + stray);
    }

    @Test
    void aQuotedCellMayReachBeyondTheSample() {
        String cell = "x,y\n".repeat(400_000);
        assertThat(holding("a\tb\n1\t`" + cell + "`\n").expand("--table -")).containsExactly("1/" + cell);
    }

    @Test
    void jsonNestsSixtyFourLevelsAndNoMore() {
        IntFunction<InputFixture> nested =
                depth -> holding("{`a`:" + "[".repeat(depth - 1) + "]".repeat(depth - 1) + "}");
        assertThat(nested.apply(64).expand("--table -")).hasSize(1);
        assertThatThrownBy(() -> nested.apply(65).expand("--table -")).hasMessageContaining("limit of 64 levels");
    }
}
