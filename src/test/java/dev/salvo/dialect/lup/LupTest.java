package dev.salvo.dialect.lup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LupTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    /** Words are separated by blanks, in which ␣ stands for a blank and ROOT for the directory. */
    private Result test(String words) {
        Result result = sandbox.salvo(Stream.of(("lup -t " + words).split(" ", -1))
                .map(word -> word.replace('␣', ' ').replace("ROOT", sandbox.work.toString()))
                .toArray(String[]::new));
        String lines = result.stdout().replace(sandbox.work.toString(), "ROOT").strip();
        return new Result(result.exit(), lines.replace("\n", " / "), result.stderr());
    }

    @BeforeEach
    void writeFiles() {
        List.of("a/x", "a.b/y", "[b]/z", "!", "-n", "c\\d").forEach(name -> sandbox.write(name, ""));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            word breaks stay, also in a reference | e x@a b,c@y @1@      | e xa by a b / e xcy c
            an empty end of a term is no word     | e @a, b@ x@ c@       | e a x c / e b x c
            an empty word inside a term is kept   | e @a  b@             | e a '' b
            groups alone can leave no word        | e @,a@@@ z           | e z / e a z
            a hidden reference counts as a group  | e @a@ @-:1@ @2@      | e a a
            a lone @ and what follows are text    | e @a@ u@h,\\,        | e a u@h,,
            a backslash cannot be escaped         | e \\\\@a@b@          | e \\\\@ab
            ranges can pass 64 bits               | e @18446744073709551616..18446744073709551615@ | e 18446744073709551616 / e 18446744073709551615
            matches sort without their slash      | e @dirs:a*/@         | e a / e a.b
            matches are tidied                    | e @all:./a/..//-*@   | e -n
            only ^ negates a set                  | e @files:[!]@ @dirs:[^b]@ | e \\! a
            a backslash in a glob is text         | e @files:c\\*@       | e c\\\\d
            a plain leading path is no pattern    | e to=ROOT/[b]/@files:*@ @1@ | e to=ROOT/\\[b]/z z
            a wild leading path gives way         | e to=ROOT/a*/@files:*@ | e to=ROOT/a.b/y / e to=ROOT/a/x
            it stays for other terms              | e ROOT/?/@files:*,1..2@ @1@ | e ROOT/a/x ROOT/a/x / e ROOT/\\?/1 1 / e ROOT/\\?/2 2
            a blank ends a leading path           | e /bin␣@dirs:a@      | e '/bin a'
            """)
    void expandsGroups(String rule, String words, String commands) {
        test(words).exited(0).printed(commands);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -th e                        | 2 | unknown option -th
            -- e                         | 2 | unknown option --
            e @1..9999999999999@         | 2 | 10^12
            e @lines:a@                  | 1 | Is a directory
            e @lines:-@                  | 1 | No such file
            e @a@ @99999999999999999999@ | 4 | 1 comes before
            e @7..007@                   | 6 | ends at 7
            e @files:[a@                 | 7 | never closed
            e /none/@all:*@              | 8 | in /none/
            """)
    void aFaultHasItsOwnStatusAndNamesItsCause(String words, int exit, String cause) {
        test(words).exited(exit).printed("").said(cause);
    }

    @Test
    void noCommandDoesNothing() {
        sandbox.salvo("lup").exited(0).printed("");
        sandbox.salvo("lup", "@-:1..3@").exited(0).printed("");
        sandbox.salvo("lup", "@,echo@").exited(0).printed("\n");
    }

    @Test
    void linesLoseOnlyTheirMarkAndTheirEnds() {
        sandbox.write("in", "\uFEFFa\rb \r\n\udcff\n");
        sandbox.salvo("lup", "-t", "@lines:in@").printed("'a\rb '\n\udcff\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"native", "portable"})
    void everyCommandAndAResumeGetAllOfStdin(String spawner) {
        sandbox.environment.put("SALVO_SPAWNER", spawner);
        String input = "\0\r\n\udcff".repeat(600_000);
        sandbox.write("in", "A\nB\nC\n");
        sandbox.salvoReading(input, "lup", "sh", "-c", "test @lines:in@ != B -o -e go && cat > @1@ && echo @1@")
                .exited(1)
                .printed("A\nC\n");
        sandbox.write("in", "");
        sandbox.write("go", "");
        sandbox.salvo("resume").exited(0).printed("B\n");
        assertThat(List.of("A", "B", "C")).allMatch(name -> sandbox.read(name).equals(input));
    }
}
