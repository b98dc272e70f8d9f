package dev.salvo.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonFormatTest {
    public record Size(int width, int height) {}

    public record Box(String label, Size size) {}

    public record Shelf(Box box) {}

    private static final JsonFormat<Box> BOX = JsonFormat.of(Box.class)
            .upgradedBy(box -> box.rename("w", "width").rename("name", "label"))
            .upgradedBy(box -> box.group("size", "width", "height"));
    private static final JsonFormat<Shelf> SHELF = JsonFormat.of(Shelf.class).embedding("box", BOX);
    private static final Box SAMPLE = new Box("a", new Size(2, 3));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'name':'a','w':2,'height':3}",
                "{'format':1,'name':'a','w':2,'height':3}",
                "{'format':2,'label':'a','width':2,'height':3}",
                "{'format':3,'label':'a','size':{'width':2,'height':3}}"
            })
    void everyVersionIsReadThroughTheStepsThatItLacks(String text) {
        assertThat(BOX.read(json(text))).isEqualTo(SAMPLE);
        assertThat(SHELF.read(json("{'format':1,'box':" + text + "}"))).isEqualTo(new Shelf(SAMPLE));
    }

    @Test
    void aRecordAndWhatItEmbedsAreWrittenWithTheirVersions() {
        assertThat(SHELF.write(new Shelf(SAMPLE)))
                .isEqualTo(json("{'format':1,'box':{'format':3,'label':'a','size':{'width':2,'height':3}}}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'format':2}", "{'format':1e40,'box':7}", "{'format':1,'box':{'format':4}}"})
    void aNewerVersionIsRefusedWhateverItHolds(String text) {
        assertThatThrownBy(() -> SHELF.read(json(text))).isInstanceOf(JsonFormat.TooNewException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "[]", "{", "{'format':0}", "{'format':1.5}", "{'format':'1'}", "{'size':7}", "{'w':'x'}"})
    void damagedTextIsNotTakenForANewerVersion(String text) {
        assertThatThrownBy(() -> BOX.read(json(text))).isExactlyInstanceOf(IllegalArgumentException.class);
    }

    public enum Shade {
        @StoredAs("PALE")
        LIGHT
    }

    public sealed interface Shape {}

    @StoredAs("Round")
    public record Circle(@StoredAs("tint") Shade shade) implements Shape {}

    public record Drawing(List<Shape> shapes) {}

    @Test
    void declaredNamesAreStoredInPlaceOfJavas() {
        Drawing drawing = new Drawing(List.of(new Circle(Shade.LIGHT)));
        String text = json("{'format':1,'shapes':[{'@type':'Round','tint':'PALE'}]}");
        assertThat(JsonFormat.of(Drawing.class).write(drawing)).isEqualTo(text);
        assertThat(JsonFormat.of(Drawing.class).read(text)).isEqualTo(drawing);
    }

    public record WithMap(Map<String, String> part) {}

    public record WithSets(List<Set<String>> part) {}

    public record WithPath(@Nullable Path part) {}

    @Test
    void aTypeThatCouldNotBeReadBackIsRefusedWhenWritten() {
        assertThatThrownBy(() -> JsonFormat.of(WithMap.class).write(new WithMap(Map.of("a", "b"))))
                .hasMessageContaining("WithMap.part: java.util.Map");
        assertThatThrownBy(() -> JsonFormat.of(WithSets.class).write(new WithSets(List.of())))
                .hasMessageContaining("WithSets.part: java.util.List<java.util.Set");
        assertThatThrownBy(() -> JsonFormat.of(WithPath.class).write(new WithPath(null)))
                .hasMessageContaining("WithPath.part: java.nio.file.Path");
    }

    private static String json(String singleQuoted) {
        return singleQuoted.replace('\'', '"');
    }
}
