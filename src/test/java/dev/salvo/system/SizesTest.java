package dev.salvo.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SizesTest {
    @ParameterizedTest
    @CsvSource({"0,0", "100,100", "7B,7", "2k,2048", "8MB,8388608", "1.5G,1610612736", "1 GiB,1073741824", ".5K,512"})
    void unitsAreBinary(String text, long bytes) {
        assertThat(Sizes.parse(text)).isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "G", "-1K", "1,5G", "1e9", "4GG", "4iB", "lots"})
    void otherTextIsRefused(String text) {
        assertThatThrownBy(() -> Sizes.parse(text)).hasMessageContaining("is not a size");
    }

    @Property(seed = "18", tries = 300)
    void aFormattedSizeReadsBackAtMostATenthSmaller(@ForAll @LongRange(max = 1L << 60) long bytes) {
        assertThat(Sizes.parse(Sizes.format(bytes))).isBetween(bytes - bytes / 10, bytes);
    }
}
