package dev.salvo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.system.UsageException;
import java.util.BitSet;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

class TaskRangesTest {
    @Test
    void holdsExactlyTheListedNumbersInAnyOrderAndOverlap() {
        Random random = new Random(14);
        for (int round = 0; round < 500; round++) {
            BitSet expected = new BitSet();
            StringJoiner list = new StringJoiner(",");
            for (int items = 1 + random.nextInt(8); items > 0; items--) {
                int first = 1 + random.nextInt(50);
                int last = first + random.nextInt(3) * random.nextInt(8);
                expected.set(first, last + 1);
                list.add(first == last && random.nextBoolean() ? "" + first : first + ".." + last);
            }
            TaskRanges ranges = new TaskRanges();
            ranges.add(list.toString());

            BitSet found = new BitSet();
            for (int task = 0; task < 80; task++) {
                found.set(task, ranges.contains(task));
            }
            assertThat(found).as("%s", list).isEqualTo(expected);
            assertThat(ranges.highest()).isEqualTo(expected.length() - 1);
        }
    }

    @Test
    void anyTextIsReadOrRefusedAsBadUsage() {
        Random random = new Random(15);
        String[] pieces = {"0", "1", "7", "9999999999", ",", ".", "..", "-", " ", "x", "\n"};
        for (int round = 0; round < 2000; round++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(6), 0, pieces.length).forEach(piece -> text.append(pieces[piece]));
            TaskRanges ranges = new TaskRanges();
            try {
                ranges.add(text.toString());
                assertThat(ranges.contains(ranges.highest())).as("%s", text).isTrue();
                assertThat(ranges.contains(0)).as("%s", text).isFalse();
            } catch (UsageException e) {
                assertThat(e.getMessage()).doesNotContain("\n").containsAnyOf("3,7..9", "backwards");
            }
        }
    }

    @Test
    void refusesWhatIsNoTask() {
        for (String text : new String[] {"", "0", "3,", "7-9", "9..7", "1..", "..3", "1..2..3", "-1"}) {
            assertThatThrownBy(() -> new TaskRanges().add(text)).as(text).isInstanceOf(UsageException.class);
        }
    }
}
