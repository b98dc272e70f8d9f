package dev.salvo.cli.flag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlagsTest {
    private final List<String> heard = new ArrayList<>();

    private Flags flags(Flags.Place place) {
        return new Flags("tool", place, "WORD...", "100% a test.")
                .flag("-k --keep", "", () -> heard.add("keep"))
                .flag("-slpf", "", () -> heard.add("slpf"))
                .toggle("-m --mark", "", on -> heard.add("mark=" + on))
                .option("-s --seq", "N", "As %T.", value -> heard.add("seq=" + value))
                .add(
                        Option.text("-p", "N", "").withOptionalValue(word -> word.matches("\\d+")),
                        value -> heard.add("p=" + value))
                .helpAndVersion("-h --help", "--version");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            short flags bundle              | BEFORE_WORDS | -kms1 a              | keep mark=true seq=1 / a
            a value may follow a sign       | BEFORE_WORDS | --seq=1 -s=2 -s= a   | seq=1 seq=2 seq== / a
            a value may look like a flag    | BEFORE_WORDS | -s -k --seq -- a     | seq=-k seq=-- / a
            a whole name beats a bundle     | BEFORE_WORDS | -slpf -slp a         | slpf seq=lp / a
            a toggle has two opposites      | BEFORE_WORDS | --no-mark --nomark a | mark=false mark=false / a
            flags end at the first word     | BEFORE_WORDS | -k a -m --           | keep / a -m --
            or go on until two hyphens      | ANYWHERE     | a -k - -- -m         | keep / a - -m
            an optional value is recognised | ANYWHERE     | -p 2 -p a            | p=2 p= / a
            """)
    void readsAsGetoptDoes(String rule, Flags.Place place, String arguments, String expected) {
        List<String> words = flags(place).read(List.of(arguments.split(" "))).words();
        assertThat(String.join(" ", heard) + " / " + String.join(" ", words)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --kee    | unknown option --kee. Did you mean --keep?
            -kx      | unknown option -x. `salvo tool --help`
            --keep=1 | --keep takes no value
            -ks      | -s needs a value, as in -s N
            """)
    void namesTheMistake(String argument, String message) {
        assertThatThrownBy(() -> flags(Flags.Place.ANYWHERE).read(List.of(argument)))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message);
    }

    @Test
    void helpListsTheFlagsAndEndsTheReading() {
        Flags flags = flags(Flags.Place.ANYWHERE);
        assertThat(flags.read(List.of("-h", "--unknown")).request()).isEqualTo(ParsedArguments.Request.HELP);
        assertThat(flags.syntax().help())
                .contains("Usage: salvo tool WORD...", "100% a test.", "-s, --seq=N", "As %T.");
        assertThat(flags.syntax().options()).flatMap(Option::names).contains("-slpf", "--no-mark");
    }
}
