package dev.salvo.parameter.table;

import static dev.salvo.parameter.table.SheetFixture.holding;
import static dev.salvo.parameter.table.SheetFixture.read;
import static dev.salvo.parameter.table.SheetFixture.unescape;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.InputFixture;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableRowsTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            joined files       |  | a,b\\n1,2\\na,b\\n3,4\\na,b        | a/b > 1/2 > 3/4 | line 3: skipped a repeat of the header (also line 5)
            joined with marks  |  | \uFEFF`a`,b\\n1,2\\n\uFEFF`a`,b\\n3,4 | a/b > 1/2 > 3/4 | line 3: skipped a repeat
            nearly the header  |  | a,b\\nA,b\\na,c                    | a/b > A/b > a/c |
            no header to repeat | --no-header | a,b\\na,b              | _/_ > a/b > a/b |
            column types       |  | '#id\\tb\\tc\\n#q2:types\\tnumeric\\nx\\ty\\tz' | id/b/c > x/y/z | line 2: skipped the row of column types
            a row with #       |  | a,b\\n#x,y\\nz,w                   | a/b > #x/y > z/w | line 2: this row starts with #
            comments dropped   | --comments | '# top\\na,b\\n# one\\n#x,y\\n#1,2,3\\nz,w' | a/b > z/w |
            a header is kept   | --comments | '#id,b\\n#x,y\\nz,w'     | id/b > z/w |
            an old header      | --comments | '#id,b\\nused,b\\nz,w'   | used/b > z/w |
            and no header      | --comments --no-header | '#x,y\\nz,w' | _/_ > z/w |
            quote in a comment | --comments | a,b\\n#x,`y\\n1,2`\\nz,w | a/b > z/w | line 2: this comment has a cell of several lines
            units              |  | s,dose\\n,mg\\nx,1.5\\ny,2         | s/dose > /mg > x/1.5 > y/2 | line 2: this row looks like units
            a missing value    |  | s,a,b\\nx,NA,NA\\ny,1,2            | s/a/b > x/NA/NA > y/1/2 |
            one word           |  | s,chr\\nx,X\\ny,1                  | s/chr > x/X > y/1 |
            """)
    void skipsOrPointsOut(String rule, String options, String content, String table, String warning) {
        InputFixture fixture = holding(unescape(content));
        assertThat(read(fixture, "--table - " + Objects.toString(options, ""), "used"))
                .isEqualTo(table);
        if (warning == null) {
            assertThat(fixture.warnings()).isEmpty();
        } else {
            assertThat(fixture.warnings()).contains(warning).hasLineCount(1);
        }
    }

    @Test
    void manyRowsShareOneWarning() {
        InputFixture fixture = holding("a,b\nx,y\n" + "#x,y\n".repeat(1000));
        assertThat(fixture.expand("--table -")).hasSize(1001);
        assertThat(fixture.warnings())
                .contains("line 3:", "lines 4, 5, 6, 7 and 995 more")
                .hasLineCount(1);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a short comment  | a,b\\n1,2\\n# note\\n3,4                   | line 3: 1 cell | --comments
            a harmless quote | a\\tb\\n`Big` Lab\\t1\\nx\\t2\\ny\\t3\\t4  | line 4: 3 cells | a tab
            a harmful quote  | a\\tb\\n`1\\n2`\\t3\\n`x`y\\t4             | line 4: text follows | quotes
            """)
    void blamesTheFaultyLine(String rule, String content, String cause, String remedy) {
        assertThatThrownBy(() -> read(holding(unescape(content)), "--table -", "a"))
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll(cause, remedy);
    }

    @ParameterizedTest(name = "{0} {2}")
    @CsvSource(delimiter = '|', textBlock = """
            t.tsv | ftp\\na;b\\nc;d  | ftp | ftp > a;b > c;d
            t.tsv | ftp\\na,b\\nc,d  | 1   | ftp > a,b > c,d
            t.tsv | ftp\\na;b\\nc;d  | b   | a/b > c/d
            t.tsv | ftp\\na;b\\nc;d  | 2   | a/b > c/d
            t.tsv | a,b\\nc,d        | 1   | a/b > c/d
            t.txt | ftp\\na;b\\nc;d  | ftp | ftp > a;b > c;d
            t.txt | ftp\\na;b\\nc;d  | 1   | a/b > c/d
            """)
    void theCommandSettlesOneColumnOrATitle(
            String file, String content, String used, String table, @TempDir Path folder) throws IOException {
        InputFixture fixture = new InputFixture(folder).file(file, unescape(content));
        assertThat(read(fixture, "--table " + file, used)).isEqualTo(table);
    }

    @Property(seed = "21", tries = 300)
    void headersAndCommentsAnywhereLeaveTheSameRows(@ForAll long seed) {
        Random random = new Random(seed);
        String delimiter = List.of(",", ";", "\t").get(random.nextInt(3));
        StringBuilder content = new StringBuilder("a,b\n");
        List<String> rows = new ArrayList<>();
        for (int i = random.nextInt(12); i >= 0; i--) {
            content.append(
                    List.of("", "a,b\n", "# note\n", "#x,y,z\n", "#q2:types\n").get(random.nextInt(5)));
            content.append("s" + i + "," + i + "\n");
            rows.add("s" + i + "/" + i);
        }
        assertThat(holding(content.toString().replace(",", delimiter)).expand("--table - --comments"))
                .isEqualTo(rows);
    }
}
