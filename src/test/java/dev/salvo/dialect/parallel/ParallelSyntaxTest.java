package dev.salvo.dialect.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.parameter.Column;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart;
import dev.salvo.template.shell.ShellWords;
import dev.salvo.testing.Sandbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ParallelSyntaxTest {
    private final ReplacementStrings strings = new ReplacementStrings(
            Map.of(), new ValueFlags().references(List.of(Column.positional())), new ExpressionFlags());

    @Provide
    Arbitrary<List<String>> oddWords() {
        return Arbitraries.strings()
                .withChars("a7-='\"\\$`*~;#(){} \t\né")
                .ofMaxLength(6)
                .list()
                .ofSize(25);
    }

    @Provide
    Arbitrary<List<String>> bracedWords() {
        return Arbitraries.strings()
                .withChars("{}{}./#%1- x")
                .ofMaxLength(8)
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    @Property(seed = "19", tries = 1000)
    void aTemplateHoldsAllOfItsText(@ForAll("bracedWords") List<String> words) {
        assertThat(strings.parseWords(words).stream()
                        .map(ParallelSyntaxTest::text)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(String.join(" ", words));
        assertThat(text(strings.parse(words.get(0)))).isEqualTo(words.get(0));
    }

    private static String text(Template template) {
        return template.parts().stream()
                .map(part -> part instanceof TemplatePart.Text text
                        ? text.text()
                        : ((TemplatePart.Placeholder) part).source())
                .collect(Collectors.joining());
    }

    @Property(seed = "19", tries = 200)
    void defaultOptionsAreReadBackFromTheirQuotedForm(@ForAll("oddWords") List<String> words) {
        assertThat(DefaultOptions.words(ShellWords.join(words))).isEqualTo(words);
        assertThat(DefaultOptions.words(
                        words.stream().map(ShellWords::quoteAsParallel).collect(Collectors.joining("\n"))))
                .isEqualTo(words);
    }

    @Property(seed = "19", tries = 3)
    void aValueStaysTextInEveryContext(@ForAll("oddWords") List<String> values) {
        for (String shell : List.of("dash", "bash")) {
            check(shell, values, 5, "v={}; printf '<%s>' {} \"{}\" '{}' \"$v\" ''{}");
            check(shell, values, 2, "-q", "printf", "<%s>", "{}", "{1}");
        }
    }

    private static void check(String shell, List<String> values, int copies, String... command) {
        try (Sandbox sandbox = new Sandbox()) {
            sandbox.environment.put("PARALLEL_SHELL", shell);
            List<String> words = new ArrayList<>(List.of("parallel", "-k0"));
            words.addAll(List.of(command));
            sandbox.salvoReading(String.join("\0", values) + "\0", words.toArray(String[]::new))
                    .exited(0)
                    .printed(values.stream()
                            .map(value -> ("<" + value + ">").repeat(copies))
                            .collect(Collectors.joining()));
        }
    }
}
