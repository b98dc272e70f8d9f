package dev.salvo.system;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExcerptTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            text that fits stays whole    | abcdef    | abcdef | abcdef
            the dots count                | abcdefg   | abc... | ...efg
            a character is never split    | 𝐚𝐛𝐜𝐝𝐞𝐟𝐠   | 𝐚𝐛𝐜... | ...𝐞𝐟𝐠
            escapes count as they print   | a\tbc\td  | a\\t... | ...\\td
            """)
    void cutsToSixCharacters(String rule, String text, String start, String end) {
        assertThat(Excerpt.of(text, 6)).isEqualTo(start);
        assertThat(Excerpt.ofEnd(text, 6)).isEqualTo(end);
    }
}
