package dev.salvo.dialect.xargs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XargsTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void aResumeMakesTheSameBatchesAndRunsWhatExit255HeldBack() {
        String script = "test $0 != c || test -e mended || exit 255; echo $0 $1";
        sandbox.salvoReading("a \nb\nc d\ne\n", "xargs", "-L1", "sh", "-c", script)
                .exited(124)
                .printed("a b\n")
                .said("task 2 stopped the run: exit 255");
        sandbox.write("mended", "");
        sandbox.salvo("resume").exited(0).printed("c d\ne\n");
        assertThat(sandbox.salvo("logs").exited(0).stdout()).contains("a b", "c d");
    }

    @Test
    void failFastOnAResumeCountsEveryFailure() {
        sandbox.salvoReading("a b", "xargs", "-n1", "sh", "-c", "echo $0; false")
                .exited(123);
        sandbox.salvo("resume", "--fail-fast").exited(1).printed("a\n");
    }

    @Test
    void aRunWithoutValuesCanBeRerun() {
        sandbox.salvo("xargs", "echo", "once").exited(0).printed("once\n");
        sandbox.salvo("rerun").exited(0).printed("once\n");
    }

    @Test
    void theTraceIsQuotedAsTheOriginalQuotesIt() {
        Result result = sandbox.salvoReading("a b,it's,,a=b,#,é{},it's $x,\ta\n'b", "xargs", "-td,", "true");
        assertThat(result.exited(0).stderr())
                .isEqualTo("true 'a b' \"it's\" '' 'a=b' '#' é{} 'it'\\''s $x' ''$'\\t''a'$'\\n'\\''b'\n");
    }

    @Test
    void aLargeLimitLeavesRoomForTheSystemsPointers() {
        Result result = sandbox.salvoReading("a\n".repeat(300_000), "xargs", "-s99999999", "sh", "-c", "echo $#", "_");
        assertThat(result.exited(0).lines().stream().mapToInt(Integer::parseInt).sum())
                .isEqualTo(300_000);
    }

    @Test
    void aLineOverTheLimitIsAFaultEvenIfTheCommandLeavesItOut() {
        sandbox.salvoReading("a\nabcdefgh\n", "xargs", "-s8", "-I{}", "echo", "x")
                .exited(1)
                .printed("x\n");
    }

    @Test
    void theVersionNamesSalvoAndTheOriginal() {
        assertThat(sandbox.salvo("xargs", "--version").exited(0).stdout()).contains("salvo", "GNU findutils 4.9");
    }

    @Test
    void aFileOnThePathThatIsNotExecutableIs126() {
        sandbox.write("tools/plain", "echo no\n");
        sandbox.environment.put("PATH", sandbox.file("tools").toString());
        sandbox.salvo("xargs", "plain").exited(126).said("Permission denied");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -p                     | -p: salvo does not ask
            -o                     | -o gives the commands the terminal, and there is none
            -oP2                   | Leave out -o or -P
            -P-1                   | -P: '-1' is not a whole number
            -d\\400                | is not one byte
            -s4                    | takes 5 bytes without any value
            --process-slot-var=a=b | cannot name a variable
            """)
    void aBadOptionIsNamedBeforeAnythingRuns(String option, String message) {
        sandbox.salvoReading("a\n", "xargs", option).exited(1).printed("").said(message);
    }
}
