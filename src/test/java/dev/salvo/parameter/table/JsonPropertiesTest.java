package dev.salvo.parameter.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.parameter.InputFixture;
import dev.salvo.parameter.ParserFuzzTest;
import dev.salvo.parameter.json.JsonCells;
import dev.salvo.system.Bytes;
import dev.salvo.system.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class JsonPropertiesTest {
    private static List<String> rows(String json, String options) {
        return InputFixture.withStdin(Bytes.encode(json)).expand("--table - " + options);
    }

    @Provide
    Arbitrary<String> texts() {
        return ParserFuzzTest.madeOf(5, "a", "007", " ", "\"", "\\", "\n", "é", "{", "[", "]", ".", ",");
    }

    @Provide
    Arbitrary<List<Map<String, String>>> records() {
        return Arbitraries.maps(Arbitraries.of("a", "b", "c.d", "e f"), texts())
                .ofMinSize(1)
                .ofMaxSize(4)
                .list()
                .ofMaxSize(6);
    }

    @Property(seed = "1", tries = 300)
    void eachKeyIsAColumnInOrderOfFirstAppearance(@ForAll("records") List<Map<String, String>> records) {
        List<String> keys = records.stream()
                .flatMap(each -> each.keySet().stream())
                .distinct()
                .toList();
        List<String> expected = records.stream()
                .map(each ->
                        keys.stream().map(key -> each.getOrDefault(key, "")).collect(Collectors.joining("/")))
                .toList();
        assertThat(rows(Json.write(records), "")).isEqualTo(expected);

        List<?> groups = records.stream()
                .map(each -> Map.of("members", List.of(each), "other", List.of(Map.of("members", 1))))
                .toList();
        assertThat(rows(Json.write(Map.of("groups", groups)), "--part groups.members"))
                .isEqualTo(expected);
    }

    @Provide
    Arbitrary<List<String>> paths() {
        return Arbitraries.of("a", "B", "c.d", "e f", "2").list().ofMinSize(1).ofMaxSize(6);
    }

    @Property(seed = "2", tries = 500)
    void aPathFindsTheValueThatWasPutThere(@ForAll("paths") List<String> steps, @ForAll("texts") String text) {
        Object value = text;
        for (int i = steps.size() - 1; i >= 0; i--) {
            Map<String, Object> object = new LinkedHashMap<>(Map.of("c", "decoy"));
            object.put(steps.get(i), value);
            value = steps.get(i).equals("2") ? List.of("decoy", value) : object;
        }
        String path = String.join(".", steps);
        assertThat(JsonCells.at(Json.write(value), path)).isEqualTo(text);
        assertThat(JsonCells.at(Json.write(value), path + ".z")).isNull();
    }

    @Provide
    Arbitrary<String> brokenJson() {
        return ParserFuzzTest.madeOf(10, "{\"a\":", "{", "}", "[", "]", ",", "\"b\":", "1", "null", "\"", "\n");
    }

    @Property(seed = "3", tries = 2000)
    void brokenJsonGivesRowsOrAUsageError(@ForAll("brokenJson") String rest) {
        ParserFuzzTest.resultOrUsageError(() -> rows("{\"a\":" + rest, "--part a.b"));
        assertThat(JsonCells.at("[" + rest, "z")).isNull();
    }
}
