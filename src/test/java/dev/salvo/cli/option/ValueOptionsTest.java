package dev.salvo.cli.option;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Options whose values, if misread, would let a run succeed with the wrong work. */
class ValueOptionsTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0..2              | 0 1 2
            a,08..09          | a 08 09
            0\\,1,2\\,3       | 0,1 2,3 0,1
            list:0..2,x       | 0..2 x 0..2
            """)
    void slotValuesAreWrittenLikeAParameter(String list, String slots) {
        sandbox.salvo("run", "--dry-run", "--slot-values", list, "-p", "n=1..3", "echo {%}")
                .exited(0)
                .printed("echo " + slots.replace(" ", "\necho ") + "\n");
    }

    @Test
    void aJobsSlotValuesMayHoldCommasAndRanges() {
        sandbox.write("j.yaml", "command: echo {%}\nslot-values: ['0,1', 2..3]\n");
        sandbox.salvo("run", "--dry-run", "--job", "j.yaml", "-p", "n=1..3")
                .exited(0)
                .printed("echo 0,1\necho 2\necho 3\n");
    }

    @Test
    void aHugeRangeOfSlotsIsRefused() {
        sandbox.salvo("run", "--slot-values", "1..9999999999", "true").exited(2).said("Use fewer values");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--dry-run", "--no-history"})
    void aBatchThatTheArgumentLimitShrinksIsReportedOnce(String mode) {
        String values = ("x".repeat(50_000) + "\n").repeat(7);
        Result shrunk = sandbox.salvoReading(values, "run", mode, "-n", "5", ": {}; :");
        assertThat(shrunk.exited(0).stderr())
                .containsOnlyOnce("limit on arguments")
                .contains("task 1 gets 2 rows, not the 5 of -n");
        Result lastIsShort = sandbox.salvoReading("a\nb\nc\n", "run", mode, "-n", "2", ": {}; :");
        assertThat(lastIsShort.exited(0).stderr()).doesNotContain("limit");
    }

    @Test
    void ptKeepsItsOwnBaseName() {
        sandbox.salvo("pt", "<{bo}>", "a/b", "c/").exited(0).printed("<b>\n<>\n");
    }
}
