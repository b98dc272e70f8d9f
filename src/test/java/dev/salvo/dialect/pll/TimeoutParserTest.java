package dev.salvo.dialect.pll;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.system.UsageException;
import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeoutParserTest {
    private static final List<String> UNITS = List.of("ns", "us", "ms", "s", "m", "h");
    private static final long[] NANOS = {1, 1_000, 1_000_000, 1_000_000_000, 60_000_000_000L, 3_600_000_000_000L};

    @ParameterizedTest
    @CsvSource({"0, PT0S", "0s, PT0S", "1.5s, PT1.5S", "1m30s, PT90S", ".5h, PT30M"})
    void reads(String text, Duration expected) {
        assertThat(TimeoutParser.parse(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5", "1m30", "1d", "1d2h", "-1s", "s", "1 s"})
    void refuses(String text) {
        assertThatThrownBy(() -> TimeoutParser.parse(text))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("1m30s");
    }

    @Property(seed = "5", tries = 300)
    void partsAddUp(@ForAll @Size(min = 1, max = 6) List<@IntRange(max = 9999) Integer> parts) {
        StringBuilder text = new StringBuilder();
        long nanos = 0;
        for (int part : parts) {
            text.append(part).append(UNITS.get(part % UNITS.size()));
            nanos += part * NANOS[part % UNITS.size()];
        }
        assertThat(TimeoutParser.parse(text.toString())).isEqualTo(Duration.ofNanos(nanos));
    }

    @Property(seed = "5", tries = 2000)
    void acceptsExactlyNumbersWithUnits(
            @ForAll @Chars({'0', '7', '.', 'm', 's', 'n', 'h', 'd', '-'}) @StringLength(max = 5) String text) {
        if (text.matches("0|((\\d+\\.?\\d*|\\.\\d+)(ns|ms|s|m|h))+")) {
            assertThat(TimeoutParser.parse(text).isZero()).isEqualTo(!text.contains("7"));
        } else {
            refuses(text);
        }
    }
}
