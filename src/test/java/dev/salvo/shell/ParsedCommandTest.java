package dev.salvo.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.template.shell.ShellWords;
import dev.salvo.testing.Sandbox;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class ParsedCommandTest {

    @Property(seed = "6", tries = 300)
    void quotedWordsComeBackAsTheyWere(@ForAll @Size(max = 5) List<@StringLength(max = 12) String> words) {
        ParsedCommand line =
                ParsedCommand.firstOf(words.stream().map(ShellWords::quote).collect(Collectors.joining(" ")));
        assertThat(line.refusal()).isNull();
        assertThat(line.words().stream().flatMap(word -> word.expanded(Sandbox.NOWHERE).stream()))
                .containsExactlyElementsOf(words);
    }

    @Property(seed = "6", tries = 2000)
    void anyTextSplitsAndMakesHeadway(
            @ForAll
                    @StringLength(min = 1, max = 12)
                    @Chars({'a', ' ', '\n', '\'', '"', '\\', '$', '{', '}', '&', '|', '#', '`', '~'})
                    String text) {
        assertThat(ParsedCommand.firstOf(text).end()).isBetween(1, text.length());
        assertThat(ParsedCommand.typedSoFar(text).texts(Sandbox.NOWHERE)).isNotEmpty();
    }

    @Test
    void whateverItAcceptsItSplitsAsShDoes() {
        String[] pieces = {
            "a", "b.txt", " ", " ", "\t", "'", "'", "\"", "\"", "\\", "\\\n", "$V ", "${V}", "$", "#", "~", "/",
            "*.txt", "?", "[", "]", "{}", "=", "é", "!", ";", "|"
        };
        Random random = new Random(6);
        try (Sandbox sandbox = new Sandbox()) {
            sandbox.write("b.txt", "");
            sandbox.write("a b.txt", "");
            sandbox.environment.put("V", "v");
            StringBuilder script = new StringBuilder();
            StringBuilder expected = new StringBuilder();
            for (int accepted = 0; accepted < 1000; ) {
                String text = random.ints(1 + random.nextInt(8), 0, pieces.length)
                        .mapToObj(i -> pieces[i])
                        .collect(Collectors.joining("", "x ", "\n"));
                ParsedCommand line = ParsedCommand.firstOf(text);
                // sh joins continued lines before it looks for $ or ~, and matches from the root.
                boolean isComparable = !text.matches("(?s).*([$~]\\\\\n|\\$[ab?]|/.*[*?\\[]).*");
                if (line.refusal() == null && !line.needsMore() && line.end() == text.length() && isComparable) {
                    accepted++;
                    script.append("printf '<%s>' ").append(text).append("echo\n");
                    line.words()
                            .forEach(word ->
                                    word.expanded(sandbox.caller()).forEach(each -> expected.append("<" + each + ">")));
                    expected.append('\n');
                }
            }
            sandbox.write("script", script.toString());
            assertThat(sandbox.bash("sh script").lines())
                    .containsExactlyElementsOf(expected.toString().lines().toList());
        }
    }
}
