package dev.salvo.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RowSubsetTest {
    @Test
    void theStoredTextGivesBackEachRowAndItsNumber() {
        Random random = new Random(14);
        for (int round = 0; round < 500; round++) {
            RowSubset.Builder builder = new RowSubset.Builder();
            List<List<Long>> added = new ArrayList<>();
            long shift = 0;
            for (long row = 1; row <= 30; row++) {
                shift = random.nextInt(5) == 0 ? random.nextInt(3) : shift;
                if (random.nextInt(3) > 0) {
                    builder.add(row, row + shift);
                    added.add(List.of(row, row + shift));
                }
            }
            RowSubset.Index index = builder.build().index();
            List<List<Long>> found = new ArrayList<>();
            for (long position = 1; position <= added.size(); position++) {
                found.add(List.of(index.row(position), index.task(position)));
            }
            assertThat(found).isEqualTo(added);
        }
    }

    @Test
    void neighboursShareARange() {
        RowSubset.Builder builder = new RowSubset.Builder();
        long[][] rows = {{3, 3}, {7, 7}, {8, 8}, {9, 9}, {12, 4}, {13, 5}};
        for (long[] row : rows) {
            builder.add(row[0], row[1]);
        }
        assertThat(builder.build().ranges()).isEqualTo("3,7-9,12-13=4");
    }
}
