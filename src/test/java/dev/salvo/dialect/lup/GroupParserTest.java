package dev.salvo.dialect.lup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

class GroupParserTest {
    private static String escaped(String text) {
        return text.replace("@", "\\@").replace(",", "\\,");
    }

    @Property(seed = "1", tries = 300)
    void escapedWordsAreText(
            @ForAll @Size(max = 4) List<@StringLength(max = 6) @Chars({'@', ',', '\\', 'a', ' '}) String> words) {
        assertThat(GroupParser.parse(
                        words.stream().map(GroupParserTest::escaped).toList()))
                .isEqualTo(words.stream()
                        .map(word -> word.isEmpty() ? List.of() : List.of(new WordPart.Text(word)))
                        .toList());
    }

    @Property(seed = "2", tries = 300)
    void escapedTermsComeBack(
            @ForAll @Size(min = 1, max = 4)
                    List<@StringLength(max = 5) @Chars({'@', ',', 'a', ' ', '\''}) String> terms) {
        String group = terms.stream().map(GroupParserTest::escaped).collect(Collectors.joining(",", "@", "@"));
        assertThat(GroupParser.parse(List.of(group)))
                .containsExactly(List.of(new WordPart.Group(
                        group, false, terms.stream().map(List::of).toList())));
    }

    @Property(seed = "3", tries = 200)
    void anyWordsExpandOrFailWithOneOfLupsStatuses(@ForAll @Size(max = 12) List<@IntRange(max = 15) Integer> choices) {
        List<String> tokens =
                List.of("@", "@", "@", ",", "\\", "-:", "1", "2", "..", "\0", "", "[", "?", "all:", "lines:", "a");
        String words = choices.stream().map(tokens::get).collect(Collectors.joining("", "lup\0-t\0e\0", ""));
        try (Sandbox sandbox = new Sandbox()) {
            Result result = sandbox.salvo(words.split("\0", -1));
            assertThat(result.exit()).isIn(0, 1, 4, 6, 7, 8);
            assertThat(result.exit() == 0 ? result.stderr() : result.stdout()).isEmpty();
        }
    }
}
