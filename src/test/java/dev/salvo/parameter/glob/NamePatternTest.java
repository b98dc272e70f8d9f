package dev.salvo.parameter.glob;

import static dev.salvo.parameter.ParserFuzzTest.madeOf;
import static dev.salvo.parameter.ParserFuzzTest.resultOrUsageError;
import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class NamePatternTest {
    @Provide
    Arbitrary<String> patterns() {
        return madeOf(8, "*", "?", "[", "]", "!", "^", "-", "\\", "a", "😀", "[:", ":]", "digit", ".", "\uDCE9");
    }

    @Property(seed = "2", tries = 2000)
    void anyPatternMatchesOrIsRefusedAndItsLiteralMatchesItself(@ForAll("patterns") String text) {
        resultOrUsageError(() -> new NamePattern(text, false).matches("a-]😀"));
        assertThat(new NamePattern(Glob.literal(text), false).matches(text)).isTrue();
    }
}
