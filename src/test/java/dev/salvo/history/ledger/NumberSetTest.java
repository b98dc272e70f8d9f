package dev.salvo.history.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberSetTest {
    @Test
    void aSetIsRebuiltFromItsMissingRangesAcrossPages() {
        Random random = new Random(7);
        for (int round = 0; round < 200; round++) {
            long last = ((long) random.nextInt(3) << 20) + random.nextInt(6);
            NumberSet set = new NumberSet();
            set.addAllExcept(last, "");
            TreeSet<Long> missing = new TreeSet<>();
            for (int i = 0; i < 12; i++) {
                long number = ((long) random.nextInt(3) << 20) + random.nextInt(9) - 4;
                if (number >= 1 && number <= last) {
                    missing.add(number);
                    set.remove(number);
                }
            }

            NumberSet rebuilt = new NumberSet();
            rebuilt.addAllExcept(last, set.missingRanges(last, 12).orElseThrow());

            assertThat(rebuilt.size()).isEqualTo(last - missing.size());
            long found = 0;
            for (long number : missing) {
                found = rebuilt.nextMissing(found + 1);
                assertThat(found).isEqualTo(number);
            }
            assertThat(rebuilt.nextMissing(found + 1)).isEqualTo(last + 1);
        }
    }

    @Test
    void missingRangesAreCompactAndBounded() {
        NumberSet set = new NumberSet();
        set.addAllExcept(9, "1,3,4,5,8");
        assertThat(set.missingRanges(11, 4)).contains("1,3-5,8,10-11");
        assertThat(set.missingRanges(11, 3)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "10", "3,2", "2-4,4", "5-3", "1,", "-1", "1-", "x"})
    void malformedRangesAreRefused(String ranges) {
        assertThatIllegalArgumentException().isThrownBy(() -> new RestartPosition(9, ranges, "", 1));
    }
}
