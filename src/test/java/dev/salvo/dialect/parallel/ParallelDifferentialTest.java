package dev.salvo.dialect.parallel;

import dev.salvo.testing.Differential;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

@Tag(Differential.TAG)
class ParallelDifferentialTest {
    @TestFactory
    Stream<DynamicTest> salvoDoesWhatParallelDoes() {
        return Differential.tests(
                "parallel", 50, random -> new ParallelCalls(random).call(), ParallelDifferentialTest::withoutTimes);
    }

    /** Masks the start and the duration in each row of a job log or a table. */
    private static String withoutTimes(String text) {
        return text.replaceAll("(?m)^([0-9]+[\t,]:[\t,])[0-9.]+[\t,] *[0-9.]+", "$1TIMES");
    }
}
