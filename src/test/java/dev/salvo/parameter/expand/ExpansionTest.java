package dev.salvo.parameter.expand;

import static dev.salvo.parameter.Source.Zip.Mode.PADDED;
import static dev.salvo.parameter.Source.Zip.Mode.SHORTEST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.InputFixture;
import dev.salvo.parameter.ReadOptions;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.SourceBuilder;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpansionTest {
    private static final ReadOptions NO_OPTIONS = new ReadOptions(false, false, false, null, null, null, false, null);

    private InputFixture fixture;

    @BeforeEach
    void writeFiles(@TempDir Path directory) throws IOException {
        fixture = new InputFixture(directory)
                .file("l", "\uFEFFa\r\n\r\nb")
                .file("home/l", "h\n")
                .file("empty", "")
                .file("t.csv", "Host,port\nx,1\ny,2\n");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a range is inclusive           | -p n=1..3                          | 1 2 3
            it crosses zero                | -p n=-2..1                         | -2 -1 0 1
            equal ends give one value      | -p n=5..5                          | 5
            padded, downward and mixed     | -p n=08..10,2..1,x                 | 08 09 10 2 1 x
            the wider end sets the padding | -p n=1..010..9                     | 001 010
            a sign is not a digit          | -p n=-01..01                       | -01 00 01
            a lone zero is not padding     | -p n=0..10..10                     | 0 10
            a step may miss the end        | -p n=0..10..4                      | 0 4 8
            a step down needs no sign      | -p n=5..1..2,5..1..-2              | 5 3 1 5 3 1
            decimal steps are exact        | -p n=0..0.3..0.1                   | 0.0 0.1 0.2 0.3
            the most places written count  | -p n=0..1.00..0.5                  | 0.00 0.50 1.00
            zero has no sign               | -p n=-0.5..0.5..0.5                | -0.5 0.0 0.5
            tiny numbers have no exponent  | -p n=0..0.00000001..0.00000001     | 0.00000000 0.00000001
            numbers may exceed 64 bits     | -p n=9223372036854775807..9223372036854775808 | 9223372036854775807 9223372036854775808
            letters                        | -p c=a..c,Z..V..2                  | a b c Z X V
            a leap day                     | -p d=2028-02-28..2028-03-01        | 2028-02-28 2028-02-29 2028-03-01
            weeks, backwards               | -p d=2026-01-08..2026-01-01..7     | 2026-01-08 2026-01-01
            other dots are text            | -p v=../a,main..dev,1..x,1.2.3..4  | ../a main..dev 1..x 1.2.3..4
            list: has no ranges            | -p v=list:1..3,a\\,b               | 1..3 a,b
            other prefixes are text        | -p v=http://x,a=b,c:\\d            | http://x a=b c:\\d
            an item may be empty           | -p v=,x -p w=1                     | /1 x/1
            words stay as they are         | ::: 1..3 a,b                       | 1..3 a,b
            the first is outermost         | -p e=a,b ::: 1 2                   | a/1 a/2 b/1 b/2
            a pair loops as one            | ::: a b :::+ x y ::: 1             | a/x/1 b/y/1
            pairs chain                    | ::: a b :::+ x y ::::+ l           | a/x/a b/y/b
            each file is a source          | :::: l l                           | a/a a/b b/a b/b
            lines by name, under ~         | -p v=lines:~/l                     | h
            an empty file makes no rows    | ::: a :::: empty                   | ''
            so does an empty group         | ::: a :::                          | ''
            zip may come first             | --zip a,b -p a=1,2 -p b=x,y        | 1/x 2/y
            zip moves no column            | -p a=1,2 -p m=p,q -p b=x,y --zip b,a | 1/p/x 1/q/x 2/p/y 2/q/y
            zips that overlap merge        | -p a=1,2 -p b=3,4 -p c=5,6 --zip b,c --zip a,c | 1/3/5 2/4/6
            zip takes columns and places   | --table t.csv --zip host,3 ::: a b | x/1/a y/2/b
            """)
    void expandsAsTheManualSays(String rule, String commandLine, String rows) {
        assertThat(String.join(" ", fixture.expand(commandLine))).isEqualTo(rows);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            -p n                              | Write NAME=VALUES
            -p 1=a                            | cannot name a parameter
            -p a=1 -p a=2                     | a is given twice
            -p host=a --table t.csv           | two parameters are called 'Host'
            -p n=1..5..0                      | its step is zero
            -p n=1..5..-1                     | its step goes down
            -p n=0.1..0.5                     | as in 0.1..0.5..0.1
            -p c=a..Z                         | differ in case
            -p c=a..z..1.5                    | a fraction
            -p d=2026-02-30..2026-03-01       | no day 2026-02-30
            -p n=0..1000000000000             | limit of 10^12
            -p n=1..1000000000000,x           | limit of 10^12
            -p a=1..1000001 -p b=1..1000000   | limit of 10^12
            -p a=1..999999999999 -p b=1..999999999999 :::: - | limit of 10^12
            ::: a b :::+ x                    | parameter 1 has 2 values and parameter 2 has 1
            -p a=1 -p b=1,2 --zip a,b         | 'a' has 1 value and 'b' has 2
            -p a=1 --zip a,c ::: x            | Choose from: a, 2
            -p a=1 --zip a                    | two or more
            :::+ a                            | there is none
            ::::                              | needs a file name
            --table - :::: /dev/stdin         | stdin is named twice
            :::: missing                      | cannot read missing: No such file
            --table home                      | cannot read home: Is a directory
            --encoding klingon                | unknown --encoding 'klingon'
            --delimiter ab --table t.csv      | one character
            """)
    void refusesWithTheCause(String commandLine, String cause) {
        assertThatThrownBy(() -> fixture.read(commandLine))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void columnsStandInTheOrderGiven() {
        try (Inputs inputs = fixture.read("-p a=1 --table t.csv ::: x")) {
            assertThat(inputs.columns())
                    .containsExactly(
                            Column.named("a"),
                            new Column("Host", Column.Origin.TABLE),
                            new Column("port", Column.Origin.TABLE),
                            Column.positional());
        }
    }

    @Test
    void aHugeProductIsCountedAndStartsAtOnce() {
        try (Inputs inputs = fixture.read("-p a=1..100000 -p b=1..100000")) {
            Rows rows = inputs.rows();
            assertThat(rows.count()).hasValue(10_000_000_000L);
            assertThat(List.of(rows.next(), rows.next())).containsExactly(Row.of("1", "1"), Row.of("1", "2"));
        }
    }

    @Test
    void noParameterMakesOneEmptyRow() {
        assertThat(fixture.expand(new SourceBuilder().build(NO_OPTIONS))).containsExactly("");
    }

    @Test
    void aJobFilesItemsAreNotSplitAtCommas() {
        SourceBuilder builder = new SourceBuilder();
        builder.listed("v", List.of("a,b", "1..2", "files:*"));
        assertThat(fixture.expand(builder.build(NO_OPTIONS))).containsExactly("a,b", "1", "2", "files:*");
    }

    @Test
    void aZipCanPadOrStopWithOneWarning() {
        List<Source> members = List.of(InputFixture.source("::: a b c"), InputFixture.source("--table t.csv"));
        assertThat(fixture.expand(new Source.Zip(members, PADDED, "-"))).containsExactly("a/x/1", "b/y/2", "c/-/-");
        assertThat(fixture.expand(new Source.Zip(members, SHORTEST, ""))).containsExactly("a/x/1", "b/y/2");
        assertThat(fixture.warnings()).containsOnlyOnce("stops with the shortest");
    }
}
