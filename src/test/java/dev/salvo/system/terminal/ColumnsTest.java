package dev.salvo.system.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ColumnsTest {
    @Test
    void wideLettersAndAccentsAreLinedUpAsATerminalDrawsThem() {
        List<List<String>> rows = List.of(List.of("実験", "a"), List.of("e\u0301", "b"), List.of("abc", "c"));
        assertThat(Columns.aligned(rows, 2)).containsExactly("実験  a  ", "e\u0301     b  ", "abc   c  ");
    }
}
