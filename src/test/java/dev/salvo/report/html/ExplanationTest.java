package dev.salvo.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.RunParameters;
import dev.salvo.history.kept.Keeping;
import dev.salvo.parameter.Value;
import dev.salvo.report.results.Cell;
import dev.salvo.report.results.ResultRow;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.ResourceUsage;
import dev.salvo.testing.Sandbox;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What the page says of parameters and figures. */
class ExplanationTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    /** Task i, from 0, has a = i % 3, b = i / 3 % 3 and a file of its own. */
    private static Sweep sweep(int tasks, IntPredicate fails) {
        Sweep sweep = new Sweep(new PageLabels(RunParameters.UNKNOWN, false), List.of("a", "b", "file"), List.of());
        for (int i = 0; i < tasks; i++) {
            AttemptStarted start = new AttemptStarted(0, i + 1L, null, 1, 1, Instant.EPOCH, List.of(), "", "");
            Outcome outcome = Outcome.of(fails.test(i) ? Outcome.Status.FAILED : Outcome.Status.SUCCEEDED, "");
            AttemptEnded end =
                    new AttemptEnded(start, Duration.ofMillis(i), outcome, ResourceUsage.NONE, false, "", "");
            Map<String, Value> params = Map.of(
                    "a", new Value.One("" + i % 3), "b", new Value.One("" + i / 3 % 3), "file", new Value.One("f" + i));
            sweep.add(new ResultRow(
                    i + 1L,
                    params,
                    outcome.status().label(),
                    end,
                    Map.of("loss", Cell.ofText("" + i)),
                    Keeping.KEPT,
                    false));
        }
        return sweep;
    }

    private static String sentence(int tasks, IntPredicate fails) {
        return FailurePattern.of(sweep(tasks, fails))
                .map(FailurePattern::sentence)
                .orElse("");
    }

    @Test
    void theValuesThatFailuresShareAreNamed() {
        assertThat(sentence(36, i -> i % 3 == 2)).isEqualTo("All 12 failures have {a}=2.");
        assertThat(sentence(36, i -> i % 9 == 5)).isEqualTo("All 4 failures have {a}=2 and {b}=1.");
        assertThat(sentence(36, i -> i % 3 == 2 || i == 0)).isEqualTo("12 of the 13 failures have {a}=2.");
    }

    @Test
    void nothingIsSaidOfWhatChanceWouldGive() {
        assertThat(sentence(36, i -> i == 7)).isEmpty();
        assertThat(sentence(36, i -> i == 0 || i == 3)).isEmpty();
        assertThat(sentence(36, i -> i % 2 == 0)).isEmpty();
        assertThat(sentence(36, i -> true)).isEmpty();
    }

    @Test
    void aLargeRunIsCountedWholeAndDrawnFromASample() {
        Sweep sweep = sweep(30_000, i -> i % 3 == 2);
        assertThat(sweep.sample()).hasSize(Sweep.SAMPLED_TASKS);
        assertThat(ParameterSection.of(sweep).markup()).contains(">10,000/10,000<", "values to list: {file}");
        assertThat(TableSection.of(sweep).markup())
                .contains("5,000 of 30,000 tasks")
                .hasSizeLessThan(500_000);
        assertThat(FigureSection.of(sweep).markup()).contains("<svg").hasSizeLessThan(100_000);
    }

    @Property(seed = "17", tries = 300)
    void anAxisHoldsAnyTwoNumbers(@ForAll double one, @ForAll double other) {
        Axis axis = Axis.of(DoubleStream.of(one, other));
        assertThat(axis.place(one)).isBetween(0.0, 1.0);
        assertThat(axis.ticks()).isNotEmpty().hasSizeLessThan(8);
    }

    @Test
    void theHeatMapAveragesAwayTheParameterThatMattersLeast() {
        sandbox.salvo("run", "-p", "seed=1,3", "-p", "a=1,2", "-p", "b=3,7", "echo score={a}{b}{seed}")
                .exited(0);
        assertThat(sandbox.salvo("report", "--capture", "score=score=(.*)")
                        .exited(0)
                        .stdout())
                .contains("mean over seed")
                .containsSubsequence(">132<", ">172\n", ">232<", ">272\n");
        sandbox.salvo("report", "--format=csv", "--capture", "s=(.*)").exited(2).said("salvo results");
    }

    @Test
    void slotsGoByTheirValuesAndMergedRowsKeepTheirNames() {
        sandbox.write("t.csv", "sample,lane\na,1\na,2\n");
        sandbox.salvo(
                        "run",
                        "--slot-values=3",
                        "--table=t.csv",
                        "--group-by={sample}",
                        "CUDA_VISIBLE_DEVICES={%} false {lane}")
                .exited(1);
        assertThat(sandbox.salvo("report").stdout())
                .contains("\"slots\":[\"GPU 3\"]", "· GPU 3 ·", "sample=a lane=1 2");
    }
}
