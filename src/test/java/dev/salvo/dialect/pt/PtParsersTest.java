package dev.salvo.dialect.pt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.parameter.Row;
import dev.salvo.system.UsageException;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;

class PtParsersTest {
    private static String render(String template, String... cells) {
        return new LineTemplate(template, "the template").render(Row.of(cells), cells.length);
    }

    private static Arbitrary<String> sequencesOf(String lexer) {
        return Arbitraries.of(lexer.split(" ", -1)).list().ofMaxSize(8).map(list -> String.join("", list));
    }

    @Provide
    Arbitrary<String> operators() {
        return sequencesOf("{ } 0 1 - @ @ : / / | \\ \t b d E q Q ^ _ l r s S c C o f u p j //");
    }

    @Provide
    Arbitrary<String> expressions() {
        return sequencesOf(
                "a ( ( ) ) [ ] ^ $ - * + ? | . \\ \\1 \\b \\W \\x4 0 (?: (?P<n> (?P=n) (?(1) (?<= (?x) (?i: #");
    }

    @Property(seed = "1", tries = 2000)
    void anyPlaceholderRendersOrExplainsItself(@ForAll("operators") String operators) {
        rendersOrExplainsItself("<{" + operators + "}>");
    }

    @Property(seed = "2", tries = 2000)
    void anyExpressionMatchesOrExplainsItself(@ForAll("expressions") String expression) {
        rendersOrExplainsItself(
                "<{S~" + expression + "~" + expression + "~ l~" + expression + "~ r~" + expression + "~}>");
    }

    private static void rendersOrExplainsItself(String template) {
        try {
            assertThat(render(template, "d/a.b")).startsWith("<").endsWith(">");
        } catch (UsageException e) {
            assertThat(e.getMessage()).matches("(?s)in \\{.*|.* at column \\d+ of the template\n.*");
        }
    }

    @Property(seed = "3", tries = 300)
    void anEscapedTextMatchesItself(
            @ForAll @StringLength(min = 1, max = 6) @Chars({'/', '|', '\\', '[', '(', '*', '$', '&', ' ', '#', 'é'})
                    String text) {
        String expression = text.replaceAll("(?s).", "\\\\$0");
        assertThat(render("{s/(?x)^" + expression + "$/found/}", text)).isEqualTo("found");
    }

    @Property(seed = "4", tries = 300)
    void aSliceCountsAsPythonsDoes(
            @ForAll @IntRange(min = -6, max = 6) int from, @ForAll @IntRange(min = 1, max = 12) int length) {
        int to = from + length;
        int start = from < 0 ? Math.max(0, from + 4) : Math.min(4, from);
        int end = to < 0 ? Math.max(0, to + 4) : Math.min(4, to);
        assertThat(render("{@:" + from + ":" + to + "o/none/j//}", "a", "b", "c", "d"))
                .isEqualTo(start < end ? "abcd".substring(start, end) : "none");
    }
}
