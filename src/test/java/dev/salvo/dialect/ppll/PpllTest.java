package dev.salvo.dialect.ppll;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PpllTest {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @Test
    void aResumeLooksLikeTheRunItContinues() {
        sandbox.environment.put("COLUMNS", "4");
        String script = "test $1 != b -o -e mended && printf %s $1";
        String trace = "+ /bin/sh -c '" + script + "' - ";
        Result failed = sandbox.salvoReading("a\nb sheep\n\nc\n", "ppll", "-j1", "--slpf", "-c", script);
        failed.exited(1).printed("a    > a\n").said("a    ≫ ✓\n┄┄┄┄\nb    ≫ " + trace + "b\nb    ≫ ❌ 1\n━━━━\n2/4 in ");
        failed.said(", 1 failed\n❌ b\n", "salvo resume");

        sandbox.write("mended", "");
        Result resumed = sandbox.salvo("resume").exited(0).printed("b    > b\nsheep> sheep\nc    > c\n");
        assertThat(resumed.stderr())
                .startsWith("b    ≫ " + trace + "b\n")
                .contains("sheep≫ ✓\n┄┄┄┄\nc    ≫ +", "━━━━\n4/4 in ")
                .endsWith(", 0 failed\n");
    }

    @Test
    void aResumeKeepsTheShuffledOrderAndTheColours() {
        Result failed = sandbox.salvo("ppll", "-kRj1", "--colour", "-s", "a..h", "-c", "echo $1; test -e mended");
        sandbox.write("mended", "");
        sandbox.salvo("resume").exited(0).printed(failed.exited(1).stdout()).said("\u001b[32m✓");
    }

    @Test
    void theSummaryNamesEveryFailedJob() {
        Result result =
                sandbox.salvo("ppll", "-qk", "-s", "25", "false").exited(1).said("25/25");
        assertThat(result.stderr().lines().filter(line -> line.startsWith("❌ ")))
                .hasSize(25);
    }

    @Test
    void aJobThatIsEndedAfterAFailureNeitherFinishesNorFails() {
        String script = "test $1 = b || { touch up; exec sleep 600; }; until [ -e up ]; do sleep 0.01; done; kill $$";
        Result result = sandbox.salvo("ppll", "-j2", "-c", script, "a", "b").exited(1);
        assertThat(result.stderr())
                .contains("b≫ ❌ 143\n", "1/2 in ", "1 failed")
                .doesNotContain("a≫ ❌", "❌ a");
    }

    @ParameterizedTest
    @CsvSource({"-q, false, true", "-qq, false, false", "-qqS, false, true", "-qvq, false, true", "-vq, true, true"})
    void quietHidesTracesAndThenTheSummary(String flags, boolean traces, boolean summary) {
        String said = sandbox.salvo("ppll", flags, "-s2", "true").exited(0).stderr();
        assertThat(List.of(said.contains("✓"), said.contains("failed"))).containsExactly(traces, summary);
    }

    @Test
    void onlyRawValuesAndLonePlaceholdersAreShellSyntax() {
        String value = "a; echo b";
        sandbox.salvo("ppll", "-c", "echo '{}' \"$(echo {})\"", value).printed("> a; echo b a; echo b\n");
        sandbox.salvo("ppll", "--raw", "-c", "echo {}", value).printed("> a\n> b\n");
        sandbox.salvo("ppll", "-I%", "-c", "%", "echo $0; echo b").printed("> -\n> b\n");
    }

    @Test
    void aPlaceholderForAShellOfUnknownQuotingIsRefused() {
        sandbox.environment.put("SHELL", "/usr/bin/fish");
        sandbox.salvo("ppll", "-c", "echo {}", "a b").exited(2).said("cannot keep a value as text", "--raw");
    }

    @Test
    void theProgramMayBeThePlaceholder() {
        sandbox.salvoReading("echo\n", "ppll", "{}", "{}").exited(0).printed("> echo\n");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            an empty line counts for auto | --mode=auto    | a b\\n\\n | <a b>
            a class of POSIX              | -d[[:digit:]]+ | a12b\\n   | <a><b>
            signs are punctuation         | -d[[:punct:]]  | a=b+c,d\\n | <a><b><c><d>
            also in a negated set         | -d[^[:punct:]] | =a+\\n     | <=><+>
            Perl's class of word letters  | -d[^[:word:]]  | a_b:c\\n   | <a_b><c>
            an empty expression           | --delimiter=   | ab\\r\\n  | <a><b>
            a leading blank is a field    | --empty        | ' a \\n'  | <><a>
            a lone CR is text             | -l             | a\\rb\\n  | <a\\rb>
            """)
    void dividesStdin(String rule, String flag, String stdin, String expected) {
        sandbox.salvoReading(stdin.translateEscapes(), "ppll", "-j1", flag, "-c", "printf '<%s>' \"$1\" >> seen");
        assertThat(sandbox.read("seen")).isEqualTo(expected.translateEscapes());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -k                      | nothing to run
            --mark echo             | unknown option --mark
            -j many echo            | -j: 'many' is not a whole number
            -d ( echo               | is not a regular expression
            -s 1..x echo            | -s: bad range
            -s 9999999999999 echo   | limit of 10^12
            --replstr= echo         | some text must stand for the parameter
            """)
    void badFlagsAreExit2(String arguments, String message) {
        sandbox.salvo(("ppll " + arguments).split(" ")).exited(2).printed("").said(message);
    }
}
