package dev.salvo.parameter.expand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.InputFixture;
import dev.salvo.parameter.ListItem;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.arrange.Arrange;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.parameter.text.LineFormat;
import dev.salvo.system.Bytes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SkipTest {
    private static final List<ListItem> ITEMS = List.of(
            new ListItem.Text("t"),
            new ListItem.Texts(List.of()),
            new ListItem.Texts(List.of("p", "q")),
            new ListItem.Words(List.of("v", "w")),
            new ListItem.Repeated("r", 2),
            ListItem.parse("1..4"),
            ListItem.parse("c..a"));

    private final Random random = new Random(1);
    private InputFixture fixture;

    @BeforeEach
    void writeFiles(@TempDir Path directory) throws IOException {
        fixture = new InputFixture(directory);
        for (int count : List.of(0, 1, 3, 512, 700)) {
            fixture.file(
                    count + ".csv",
                    IntStream.range(0, count)
                            .mapToObj(i -> i + ",é" + "x".repeat(i % 150) + "\n")
                            .collect(Collectors.joining()));
        }
    }

    @Test
    void skippingEqualsReadingForAnySource() {
        for (int i = 0; i < 400; i++) {
            Source source = randomSource(3);
            try (Inputs inputs = Inputs.read(source, fixture.caller())) {
                if (inputs.rows().count().orElseThrow() > 5000) {
                    continue;
                }
                assertSkippingEqualsReading(source, inputs::rows);
                assertSkippingEqualsReading(
                        source, () -> Arrange.batched(inputs.rows(), 3, row -> 1, 100, notice -> {}));
                for (int lostBytes : List.of(0, 1 + random.nextInt(2))) {
                    try (Inputs restored = restore(source, inputs, lostBytes)) {
                        assertSkippingEqualsReading(source, restored::rows);
                    }
                }
            }
        }
    }

    @Test
    void skippedRowsAreNotMade() {
        try (Inputs inputs = fixture.read("-p a=1..1000000 -p b=1..1000000")) {
            Rows rows = inputs.rows();
            assertThat(rows.skip(999_999_000_001L)).isEqualTo(999_999_000_001L);
            assertThat(rows.next()).isEqualTo(Row.of("1000000", "2"));
            assertThat(rows.skip(Long.MAX_VALUE)).isEqualTo(999_998);
        }
    }

    @Test
    void skippingMeetsAFaultOfStdinAsReadingDoes() {
        try (Inputs inputs = InputFixture.withStdin(Bytes.encode("x\ny\n")).read("::: 1 2 ::: a ::::+ -")) {
            assertThatThrownBy(inputs::awaitEnd).hasMessageContaining("unequal length");
            assertThatThrownBy(() -> inputs.rows().skip(2)).hasMessageContaining("unequal length");
        }
    }

    @Test
    void cancelledRowsAreNotSkipped() {
        try (Inputs inputs = fixture.read("::: a b")) {
            inputs.cancel();
            assertThat(inputs.rows().skip(1)).isZero();
        }
    }

    private void assertSkippingEqualsReading(Source source, Supplier<Rows> passes) {
        List<String> expected = InputFixture.drain(passes.get());
        Rows rows = passes.get();
        int position = 0;
        while (position <= expected.size()) {
            int n = random.nextInt(random.nextBoolean() ? 3 : expected.size() + 2);
            int passed = Math.min(n, expected.size() - position);
            assertThat(rows.skip(n)).as("%s", source).isEqualTo(passed);
            position += passed;
            for (int reads = random.nextInt(4); reads > 0 && position <= expected.size(); reads--, position++) {
                Row row = rows.next();
                assertThat(row == null ? null : InputFixture.show(row))
                        .as("row %d of %s", position, source)
                        .isEqualTo(position < expected.size() ? expected.get(position) : null);
            }
        }
    }

    /** Cuts the end off each recording that has records. */
    private Inputs restore(Source source, Inputs inputs, int lostBytes) {
        return Inputs.restore(source, fixture.caller(), (index, sink) -> {
            Recording recording = inputs.recordings().get(index);
            sink.accept(recording.bytes(0, (int) recording.size() - (recording.records() > 0 ? lostBytes : 0)));
        });
    }

    private Source randomSource(int depth) {
        String file = pick(List.of(0, 1, 3, 3, 3, 512, 700)) + ".csv";
        return switch (random.nextInt(depth == 0 ? 4 : 9)) {
            case 0 -> new Source.Lines(Column.positional(), file, LineFormat.DEFAULT);
            case 1 -> new Source.Table(file, false, ",", null, null, false);
            case 2, 3 -> new Source.Listed(Column.positional(), several(0, () -> pick(ITEMS)));
            case 4, 5, 6 -> new Source.Cross(several(0, () -> randomSource(depth - 1)));
            default ->
                new Source.Zip(
                        several(1, () -> randomSource(depth - 1)),
                        pick(List.of(Source.Zip.Mode.SHORTEST, Source.Zip.Mode.PADDED)),
                        "fill");
        };
    }

    private <T> List<T> several(int fewest, Supplier<T> maker) {
        return Stream.generate(maker).limit(random.nextInt(fewest, 4)).toList();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
