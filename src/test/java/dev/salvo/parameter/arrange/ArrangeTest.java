package dev.salvo.parameter.arrange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.InputFixture;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ArrangeTest {
    private static List<String> arranged(String commandLine, UnaryOperator<Rows> arrangement) {
        try (Inputs inputs = InputFixture.withStdin(new byte[0]).read(commandLine)) {
            Rows rows = arrangement.apply(inputs.rows());
            List<String> shown = InputFixture.drain(rows);
            assertThat(rows.count()).hasValue(shown.size());
            return shown;
        }
    }

    private static String first(Row row) {
        return row.texts().get(0);
    }

    @Test
    void groupsStandInOrderOfFirstAppearance() {
        assertThat(arranged("::: b a b :::+ 1 2 3", rows -> Arrange.grouped(rows, ArrangeTest::first, Set.of(0))))
                .containsExactly("b/[1, 3]", "a/[2]");
    }

    @Test
    void aKeyColumnIsAListWhereItsMembersDiffer() {
        assertThat(arranged(
                        "::: a1 b1 a2",
                        rows -> Arrange.grouped(rows, row -> first(row).substring(0, 1), Set.of(0))))
                .containsExactly("[a1, a2]", "b1");
    }

    @Test
    void batchesStayWithinTheBudgetButAlwaysTakeOneRow() {
        assertThat(arranged(
                        "::: a b c d eeeeee ff gg h",
                        rows -> Arrange.batched(rows, 3, row -> first(row).length(), 4, notice -> {})))
                .containsExactly("[a, b, c]", "[d]", "[eeeeee]", "[ff, gg]", "[h]");
    }

    @Test
    void listsSurviveReordering() {
        assertThat(arranged(
                        "-p n=1..3 ::: \uDCE9",
                        rows -> Arrange.reversed(Arrange.batched(rows, 2, row -> 0, 0, notice -> {}))))
                .containsExactly("[3]/[\uDCE9]", "[1, 2]/[\uDCE9, \uDCE9]");
    }

    @Test
    void noRowsStayNoRows() {
        assertThat(arranged(":::", rows -> Arrange.shuffled(Arrange.batched(rows, 2, row -> 0, 0, notice -> {}), 1)))
                .isEmpty();
    }

    /** Saved runs resume by this order. It was worked out apart from this code. */
    @Test
    void aSeedGivesTheSameOrderForEver() {
        assertThat(String.join(" ", arranged("-p n=0..9", rows -> Arrange.shuffled(rows, 42))))
                .isEqualTo("8 1 7 5 6 0 2 9 4 3");
    }

    @Test
    void neighbouringSeedsGiveEveryOrderAboutEqually() {
        Map<List<String>, Long> orders = LongStream.range(0, 1200)
                .mapToObj(seed -> arranged("::: a b c", rows -> Arrange.shuffled(rows, seed)))
                .collect(Collectors.groupingBy(order -> order, Collectors.counting()));
        assertThat(orders.values()).hasSize(6).allMatch(count -> count > 150 && count < 250);
    }

    @Test
    void tooManyRowsAreRefusedAtTheFirstOneWithoutReading() {
        try (Inputs inputs = InputFixture.withStdin(new byte[0]).read("-p n=0..10000000")) {
            Rows source = inputs.rows();
            Map.of(
                            "--reverse", Arrange.reversed(source),
                            "--shuffle", Arrange.shuffled(source, 1),
                            "--group-by", Arrange.grouped(source, ArrangeTest::first, Set.of()))
                    .forEach((option, rows) -> assertThatThrownBy(rows::next)
                            .isInstanceOf(UsageException.class)
                            .hasMessageContainingAll(option, "10^7"));
            assertThat(source.next()).isEqualTo(Row.of("0"));
        }
    }
}
