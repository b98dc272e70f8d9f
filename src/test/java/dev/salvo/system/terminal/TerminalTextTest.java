package dev.salvo.system.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TerminalTextTest {
    @Test
    void wideCharactersTakeTwoColumnsAndAccentsNone() {
        assertThat(TerminalText.width("e\u0301東한🚀")).isEqualTo(7);
        assertThat(TerminalText.padded("東京東京東京", 8)).isEqualTo("東京... ");
    }

    @Test
    void escapeSequencesAreDroppedAndAnUnfinishedOneEndsWithItsLine() {
        assertThat(TerminalText.withoutEscapeSequences(
                        "\u001b[1;31ma\u001b(B\u001b]8;;url\u001b\\b\u001b]0;title\nc\u001b[3"))
                .isEqualTo("ab\nc");
    }

    @Property(tries = 200, seed = "1")
    void paddedTextHasExactlyItsWidthAndNoControlCharacter(
            @ForAll String text, @ForAll @IntRange(max = 30) int columns) {
        String padded = TerminalText.padded(text, columns);
        assertThat(TerminalText.width(padded)).isEqualTo(columns);
        assertThat(padded.chars().filter(Character::isISOControl).count()).isZero();
    }
}
