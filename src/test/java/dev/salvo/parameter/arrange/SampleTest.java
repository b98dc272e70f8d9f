package dev.salvo.parameter.arrange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.InputFixture;
import dev.salvo.parameter.RowSelection;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.UsedNames;
import dev.salvo.parameter.expand.Inputs;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SampleTest {
    private static final String HUGE = "-p a=1..1000000000 -p b=1..1000000000 -p c=1..1000000000";

    private static Inputs read(String commandLine) {
        InputFixture fixture = InputFixture.withStdin("x\ny\nz\n".getBytes(StandardCharsets.UTF_8));
        return Inputs.read(InputFixture.source(commandLine), UsedNames.NONE, new RowSelection(1, 0), fixture.caller());
    }

    private static List<String> sample(String commandLine, int size, long seed, boolean isShuffled) {
        try (Inputs inputs = read(commandLine)) {
            Rows rows = Arrange.sampled(inputs.rows(), size, seed, isShuffled);
            List<String> drawn = InputFixture.drain(rows);
            assertThat(rows.count()).hasValue(drawn.size());
            return drawn;
        }
    }

    @Property(tries = 60, seed = "18")
    void aSampleIsDistinctRowsInTheirOrder(
            @ForAll @IntRange(min = 1, max = 9) int values,
            @ForAll @IntRange(min = 1, max = 70) int size,
            @ForAll long seed) {
        String source = "-p a=1.." + values + " :::: - :::+ i j k ::: p q";
        List<String> drawn = sample(source, size, seed, false);
        try (Inputs inputs = read(source)) {
            List<String> all = InputFixture.drain(inputs.rows());
            assertThat(drawn).hasSize(Math.min(size, all.size())).doesNotHaveDuplicates();
            assertThat(all).containsSubsequence(drawn);
        }
        assertThat(sample(source, size, seed, true)).containsExactlyInAnyOrderElementsOf(drawn);
    }

    @Property(tries = 30, seed = "18")
    void aSeedGivesTheSameDrawsWhateverTheSize(
            @ForAll boolean isHuge, @ForAll @IntRange(min = 1, max = 50) int size, @ForAll long seed) {
        String source = isHuge ? HUGE : "-p a=1..100";
        List<String> drawn = sample(source, size, seed, true);
        assertThat(drawn).hasSize(size).doesNotHaveDuplicates();
        assertThat(sample(source, size + 10, seed, true).subList(0, size)).isEqualTo(drawn);
    }

    /** A resume draws again, so these can never change. */
    @Test
    void theDrawsOfASeedAreFixed() {
        assertThat(sample("-p n=0..9", 4, 42, true)).containsExactly("6", "0", "1", "7");
        assertThat(sample("-p a=1..1000000000 -p b=1..1000000000", 2, 1, true))
                .containsExactly("748857525/636281960", "539471940/107473676");
    }

    @Test
    void eachPairOfRowsIsAboutAsLikely() {
        Map<List<String>, Long> counts = LongStream.range(0, 2000)
                .mapToObj(seed -> sample("-p n=1..5", 2, seed, false))
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        assertThat(counts).hasSize(10);
        assertThat(counts.values()).allSatisfy(count -> assertThat(count).isBetween(150L, 250L));
    }

    @Property(tries = 3, seed = "18")
    void eachParameterOfAHugeProductIsCoveredEvenly(@ForAll long seed) {
        List<String> drawn = sample(HUGE, 4000, seed, false);
        for (int column = 0; column < 3; column++) {
            int[] tenths = new int[10];
            for (String row : drawn) {
                tenths[(Integer.parseInt(row.split("/", -1)[column]) - 1) / 100_000_000]++;
            }
            for (int count : tenths) {
                assertThat(count).isBetween(310, 490);
            }
        }
    }

    @Test
    void stdinMustBeAsLongAsItsPartner() {
        assertThatThrownBy(() -> sample(":::: - :::+ i j", 1, 1, false)).hasMessageContaining("unequal length");
    }
}
