package dev.salvo.dialect.pll;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Sandbox;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PllTest {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @Test
    void aResumeRunsWhatFailedAndEndsAsPllDoes() {
        sandbox.salvoReading("a\nb\nc\n", "pll", "-j1", "--fail-fast", "test {} != b -o -e mended && echo {}")
                .exited(1)
                .printed("a\n")
                .said("1 succeeded, 1 failed, 0 timed out, 0 skipped, 1 not started", "task 2 (exit 1): test b");
        sandbox.write("mended", "");
        sandbox.salvo("resume").exited(0).printed("b\nc\n").said("3 succeeded, 0 failed, 0 timed out, 0 skipped in");
    }

    @Test
    void theListingHasTheLatestResultOfEachJobByDirectory() {
        List.of("a", "long name", "slow").forEach(folder -> sandbox.write(folder + "/file", ""));
        String script = "test {} != slow || sleep 600; test -e file";
        sandbox.salvoReading("gone\na\n", "pll", "-c", "db", "-C{}", script).exited(1);
        sandbox.write("gone/file", "");
        sandbox.salvoReading("long name\nx\ty\ngone\na\n", "pll", "-c", "db", "-C{}", script)
                .said("1 skipped");
        sandbox.salvoReading("slow\n", "pll", "-c", "db", "-C{}", "-t1s", "trap '' TERM; sleep 600")
                .said("0 failed, 1 timed out");
        sandbox.salvo("pll", "-dc", "db").exited(0).printed("""
                STATUS   EXIT  DIR        COMMAND
                success  0     a          test a != slow || sleep 600; test -e file
                success  0     gone       test gone != slow || sleep 600; test -e file
                success  0     long name  test 'long name' != slow || sleep 600; test -e file
                timeout  137   slow       trap '' TERM; sleep 600
                failure  127   x\\ty       test 'x\\ty' != slow || sleep 600; test -e file
                """);
    }

    @Test
    void withoutChdirTheListingNamesTheCurrentDirectory() {
        sandbox.salvoReading("3\n", "pll", "-c", "db", "exit {}").exited(1);
        assertThat(sandbox.salvo("pll", "-d", "-c", "db").stdout()).contains("failure  3     " + sandbox.work + "  ");
    }

    @Test
    void anUnusableCheckpointIsExit1AndLeftAlone() {
        sandbox.write("notes", "not a checkpoint");
        for (String file : List.of("notes", ".", "notes/db")) {
            sandbox.salvoReading("a\n", "pll", "-c", file, "echo {}")
                    .exited(1)
                    .printed("")
                    .said("salvo: ");
            sandbox.salvo("pll", "-d", "-c", file).exited(1).printed("").said("salvo: ");
        }
        sandbox.salvo("pll", "-d", "-c", "absent").exited(1).said("absent: No such file");
        assertThat(sandbox.read("notes")).isEqualTo("not a checkpoint");
    }

    @Test
    void rawValuesAreShellSyntax() {
        sandbox.salvoReading("a; echo b\n", "pll", "echo {}", "--raw").exited(0).printed("a\nb\n");
    }

    @Test
    void aValueThatCannotStayTextFailsItsJobAlone() {
        sandbox.salvoReading("x\n2\n", "pll", "-j1", "echo $(({} + 1))")
                .exited(1)
                .printed("3\n")
                .said("1 failed");
    }

    @Test
    void otherBracesAndALoneCrAreText() {
        sandbox.salvoReading("a\rb\n", "pll", "echo {1} {.} {{}}").exited(0).printed("{1} {.} {a\rb}\n");
    }

    @Test
    void noJobStartsBeforeStdinHasEnded() {
        sandbox.salvoReading("a\nb\0\n", "pll", "echo {}").exited(2).printed("").said("line 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -ip true      | does not go with -p
            -i -t0 true   | does not go with -t
            -b LINE true  | -b: 'LINE' is not one of line, job, none
            -t 1d true    | -t: '1d' is not a duration
            true -j       | -j needs a value
            -- true -j1   | one TEMPLATE, not 2
            """)
    void badFlagsAreExit2(String arguments, String message) {
        sandbox.salvoReading("a\n", ("pll " + arguments).split(" "))
                .exited(2)
                .printed("")
                .said(message);
    }
}
