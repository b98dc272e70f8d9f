package dev.salvo.dialect.brun;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Source;
import dev.salvo.system.UsageException;
import dev.salvo.template.Bindings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

class BrunParsersTest {
    private static String render(String template, String value) {
        return BraceTemplateParser.parse(List.of(template), List.of(Column.named("x")))
                .compile()
                .apply(new Bindings(Row.of(value), 1, ""));
    }

    @Property(seed = "1", tries = 300)
    void doubledBracesAndValuesAreText(@ForAll @StringLength(max = 8) @Chars({'{', '}', 'x', ':'}) String text) {
        String doubled = text.replace("{", "{{").replace("}", "}}");
        assertThat(render(doubled + "{x}" + doubled, text)).isEqualTo(text.repeat(3));
    }

    @Property(seed = "2", tries = 500)
    void anyTemplateRendersOrPointsAtItsMistake(
            @ForAll @StringLength(max = 8) @Chars({'{', '}', 'x', ':', '>', '2'}) String template) {
        try {
            assertThat(render(template, "v").length()).isLessThan(2300);
        } catch (UsageException e) {
            assertThat(e).hasMessageContainingAll("at column", "^\n");
        }
    }

    @Property(seed = "3", tries = 500)
    void aRangeCountsAndPadsAsALoopWithPrintfDoes(
            @ForAll @IntRange(min = -12, max = 12) int start,
            @ForAll @IntRange(min = -12, max = 12) int end,
            @ForAll @IntRange(min = 1, max = 5) int stride,
            @ForAll boolean goesUp) {
        int step = goesUp ? stride : -stride;
        List<String> expected = new ArrayList<>();
        for (int n = start; goesUp ? n < end : n > end; n += step) {
            expected.add(String.format("%04d", n));
        }
        assertThat(FieldRangeParser.parse(String.format("%04d,%04d,%d", start, end, step)).stream()
                        .flatMap(item -> LongStream.range(0, item.count()).mapToObj(item.values())))
                .containsExactlyElementsOf(expected);
    }

    @Property(seed = "4", tries = 200)
    void theOrderOfDeclarationPlaysNoPart(@ForAll @Size(4) List<@IntRange(max = 3) Integer> kinds, @ForAll long seed) {
        Random random = new Random(seed);
        List<String> names = new ArrayList<>(List.of("a", "b", "c", "d", "e"));
        Collections.shuffle(names, random);
        List<String> forms = List.of("cross:%s,%s", "zip:%s,%s", "zipl:%s,%s:_");
        List<String> forwards = new ArrayList<>();
        List<String> backwards = new ArrayList<>();
        for (int i = 0; i < kinds.size(); i++) {
            if (kinds.get(i) < forms.size()) {
                forwards.add(forms.get(kinds.get(i)).formatted(names.get(i), names.get(i + 1)));
                backwards.add(0, forms.get(kinds.get(i)).formatted(names.get(i + 1), names.get(i)));
            }
        }
        assertThat(source(names, forwards))
                .isEqualTo(source(names.stream().sorted().toList(), backwards));
    }

    private static Source source(List<String> names, List<String> groups) {
        FieldLinks links = new FieldLinks();
        names.forEach(name -> links.declare(name, Source.of(Column.named(name), List.of())));
        groups.forEach(links::linkGroup);
        return links.source();
    }
}
