package dev.salvo.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.Records;
import dev.salvo.history.ledger.RestartPosition;
import dev.salvo.testing.Sandbox;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestartTest {
    private static final String SCRIPT = "echo {n}; case {n} in 2|5|6) test -e go{n};; esac";

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private void runWithFailures(String values) {
        sandbox.salvo("run", "-j1", "-p", "n=" + values, SCRIPT).exited(1);
    }

    private void mend(int... rows) {
        for (int row : rows) {
            sandbox.write("go" + row, "");
        }
    }

    private RestartPosition position() {
        return Records.inStore(sandbox, store -> Restart.savedPosition(Records.latest(sandbox), store));
    }

    /** For each execution of the job: read, written and filtered. */
    private List<String> counts() {
        return Records.query(
                sandbox,
                "SELECT READ_COUNT || ' ' || WRITE_COUNT || ' ' || FILTER_COUNT FROM BATCH_STEP_EXECUTION"
                        + " WHERE STEP_NAME = 'tasks' ORDER BY STEP_EXECUTION_ID");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1..8", "lines:values"})
    void eachResumeReadsOnlyTheUnfinishedRows(String values) {
        sandbox.write("values", "1\n2\n3\n4\n5\n6\n7\n8\n");
        runWithFailures(values);
        assertThat(position())
                .isEqualTo(new RestartPosition(
                        8, "2,5-6", "", Records.latest(sandbox).ledgerBlocks()));

        mend(5);
        sandbox.salvo("resume").exited(1).printed("2\n5\n6\n");
        assertThat(position().unfinished()).isEqualTo("2,6");

        mend(2, 6);
        sandbox.salvo("resume").exited(0).printed("2\n6\n");
        assertThat(Records.latest(sandbox).counts().succeeded()).isEqualTo(8);
        assertThat(counts()).containsExactly("8 8 0", "3 3 0", "2 2 0");
    }

    @Test
    void theLedgerBlocksBeforeThePositionAreNotDecoded() {
        runWithFailures("1..8");
        Records.update(sandbox, "UPDATE SALVO_BLOCK SET BODY = X'0000000100' WHERE LOG = -1");
        mend(2, 5, 6);
        sandbox.salvo("resume").exited(0).printed("2\n5\n6\n");
    }

    @Test
    void aBlockThatIsMissingBeforeThePositionIsDamage() {
        runWithFailures("1..8");
        sandbox.salvo("resume").exited(1);
        Records.update(sandbox, "DELETE FROM SALVO_BLOCK WHERE LOG = -1 AND SEQ = 0");
        sandbox.salvo("resume").exited(3).printed("").said("is damaged");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DELETE FROM BATCH_STEP_EXECUTION_CONTEXT; DELETE FROM BATCH_STEP_EXECUTION;"
                        + " DELETE FROM BATCH_JOB_EXECUTION_CONTEXT; DELETE FROM BATCH_JOB_EXECUTION_PARAMS;"
                        + " DELETE FROM BATCH_JOB_EXECUTION; DELETE FROM BATCH_JOB_INSTANCE",
                "UPDATE BATCH_STEP_EXECUTION_CONTEXT SET SHORT_CONTEXT = '{}'",
                "UPDATE BATCH_STEP_EXECUTION_CONTEXT SET SHORT_CONTEXT = REPLACE(SHORT_CONTEXT, 'format\":1', 'format\":2')",
                "UPDATE BATCH_STEP_EXECUTION_CONTEXT SET SHORT_CONTEXT = REPLACE(SHORT_CONTEXT, 'run\":\"', 'run\":\"0')"
            })
    void withoutAUsablePositionTheWholeLedgerIsRead(String change) {
        runWithFailures("1..8");
        Records.update(sandbox, change);
        assertThat(position()).isEqualTo(RestartPosition.START);
        mend(5);
        sandbox.salvo("resume").exited(1).printed("2\n5\n6\n");
        assertThat(position().unfinished()).isEqualTo("2,6");
    }

    @Test
    void aPositionTooLongForTheShortContextIsKeptWhole() {
        sandbox.salvo("run", "-j4", "-p", "n=1..650", "-p", "ok=0,1", "test {ok} = 1")
                .exited(1);
        assertThat(position().unfinished())
                .hasSizeGreaterThan(2500)
                .startsWith("1,3,5,")
                .endsWith(",1299");
    }

    @Test
    void skippedRowsAreCountedAsFilteredAndLookedAtAgain() {
        sandbox.write("a", "");
        sandbox.write("c", "");
        sandbox.salvo("run", "-j1", "--skip-existing", "{}", "echo {}; touch {}; test -e go", ":::", "a", "b", "c")
                .exited(1);
        assertThat(position())
                .isEqualTo(new RestartPosition(
                        2, "1-2", "1", Records.latest(sandbox).ledgerBlocks()));
        sandbox.write("go", "");
        sandbox.salvo("resume").exited(0).printed("b\n");
        assertThat(counts()).containsExactly("3 1 2", "3 1 2");
    }
}
