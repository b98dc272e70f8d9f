package dev.salvo.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.parameter.Column;
import dev.salvo.task.ParameterNames;
import dev.salvo.testing.Sandbox;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The fields {@code params} and {@code slot_value}, as a run writes them and as its record gives them back. */
class ParamsFieldTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private String report() {
        return sandbox.salvo("report", "--format=json").exited(0).stdout();
    }

    @Test
    void theJobLogTheResultsFolderAndTheReportAgree() {
        sandbox.salvo(
                        "run",
                        "--joblog=log",
                        "--results=r",
                        "--slot-values=gpu7",
                        "-p",
                        "lr=0.10",
                        "true {lr} {2}",
                        ":::",
                        "x")
                .exited(0);
        assertThat(List.of(sandbox.read("log"), sandbox.read("r/1/task.json"), report()))
                .allSatisfy(json -> assertThat(json)
                        .contains("\"params\":{\"lr\":\"0.10\",\"2\":\"x\"}", "\"slot_value\":\"gpu7\""));
    }

    @Test
    void mergedRowsGiveArraysAndACheckpointKeepsTheNamesOfATable() {
        sandbox.write("t.csv", "sample,lane\na,1\na,2\nb,3\n");
        sandbox.salvo("run", "--checkpoint=c", "--joblog=log", "--table=t.csv", "--group-by={sample}", "true {lane}")
                .exited(0);
        assertThat(List.of(sandbox.read("log"), report()))
                .allSatisfy(json -> assertThat(json)
                        .contains(
                                "{\"sample\":\"a\",\"lane\":[\"1\",\"2\"]}",
                                "{\"sample\":\"b\",\"lane\":[\"3\"]}",
                                "\"slot_value\":null"));
    }

    @Test
    void eachAttemptKeepsTheSlotValueThatItRanWith() {
        sandbox.salvo("run", "--slot-values=bad", "echo out; test {%} = good #{}", ":::", "a")
                .exited(1);
        sandbox.salvo("resume", "--slot-values=good").exited(0);
        assertThat(report())
                .containsSubsequence("\"slot_value\":\"bad\"", "\"stdout\":\"out\\n\"", "\"slot_value\":\"good\"");
    }

    @Test
    void aSecretStaysMasked() {
        sandbox.salvo("run", "--joblog=log", "--secret=key", "-p", "key=hunter2", "true {key}")
                .exited(0);
        assertThat(sandbox.read("log") + report()).contains("{\"key\":\"***\"}").doesNotContain("hunter2");
    }

    @Test
    void noTwoParametersShareAName() {
        List<Column> columns = List.of(Column.positional(), Column.named("1"), Column.named("a"), Column.named("a"));
        assertThat(ParameterNames.of(columns).names()).containsExactly("1_", "1", "a", "4");
    }
}
