package dev.salvo.template;

import static dev.salvo.template.Templates.SH;
import static dev.salvo.template.Templates.parse;
import static dev.salvo.template.Templates.positional;
import static dev.salvo.template.Templates.row;
import static dev.salvo.template.Templates.script;
import static dev.salvo.template.Templates.table;
import static dev.salvo.template.Templates.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.Column;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlaceholdersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            {} {1} {#} {%}                    ¦ a               ¦ a a 7 2
            {.} {/} {//} {/.}                 ¦ d/e/f.tar.gz    ¦ d/e/f.tar f.tar.gz d/e f.tar
            {1.} {1/} {1//} {1/.|upper}       ¦ a.b/c           ¦ a.b/c c a.b C
            {.},{/},{//},{/.}                 ¦ .rc             ¦ ,.rc,.,
            {/},{//}                          ¦ a//b//          ¦ b,a
            {/.},{|basename},{|basename|noext} ¦ x/a.d/         ¦ a,a.d,a
            {/}                               ¦ //              ¦ /
            {//}                              ¦ /a              ¦ /
            {|noext} {|noexts}                ¦ a.b/.c.tar.gz   ¦ a.b/.c.tar a.b/.c
            {|noext} {|noexts}                ¦ .rc             ¦ .rc .rc
            {|basename|noexts|rstrip/_R[12]/} ¦ x/s_R1.fq.gz    ¦ s
            {|upper} {|lower} {|capitalize}   ¦ éA              ¦ ÉA éa ÉA
            {|lstrip/a+/} {|rstrip/a|ba+/}    ¦ aabaa           ¦ baa aa
            {|sub/a{2}/b/} {|gsub%a%/%}       ¦ aaa             ¦ ba ///
            {|sub/(.)(.)/\\2$1$3\\$1&/}       ¦ ab              ¦ ba$3$1&
            {|sub/(?<x>a)|(b)/<\\g<x>\\2>/}   ¦ a               ¦ <a>
            {|gsub/\\//-/} {|gsub//./}        ¦ 😀/             ¦ 😀- .😀./.
            {|default/x/} {|sub/a//|default/x/} ¦ a             ¦ a x
            {#|pad/3/} {|pad/4/} {|pad/1/}    ¦ -5              ¦ 007 -005 -5
            {|quote} {|raw}                   ¦ a b             ¦ 'a b' a b
            {|split/,/|upper} {|split/,/|count} ¦ a,,b,         ¦ A  B  4
            {|split//|first}{|split//|last}   ¦ abc             ¦ ac
            {|split//|item/2/}{|split//|item/4/|default/-/} ¦ abc ¦ b-
            {|split//|slice/2/9/},{|split//|slice//-2/} ¦ abc   ¦ b c,a b
            {|split/,/|grep/a/},{|split/,/|reject/a/} ¦ ab,b,ca ¦ ab ca,b
            {|split//|uniq|join/\\//}         ¦ abab            ¦ a/b
            {|split/,/|prefix}                ¦ a😀,a😁         ¦ a
            {{}} {{1}} {{#}} {{|upper}} ${{1}} ¦ a              ¦ {} {1} {#} {|upper} ${1}
            {"k":{}} {"a":{"b":{}}}           ¦ 1               ¦ {"k":1} {"a":{"b":1}}
            """)
    void aPlaceholderGivesWhatTheManualSays(String template, String value, String expected) {
        assertThat(positional(1).freeText(template, "--tag").compile().apply(row(value)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "${HOME} ${1} ${#}",
                "awk '{print $1}'",
                "awk '{print}'",
                "{a,b} {a..e} {1..3}",
                "; { x; }",
                "{\"k\":1}",
                "{{.State}} '{{end}}'",
                "a{35} a{{35}}",
                "sed -E 's/ {2}(a){3}//'",
                "ruby -e 'a.map {|x| x}'",
                "HEAD@{u}",
                "{a:1} '{a:b}' {{a:1}}",
                "> \"$(awk '{print}' f)\"",
                "<<< 'a{b}'",
                "jq '{a|b}'",
                "# {typo}"
            })
    void otherBracesAreText(String text) {
        assertThat(script("echo {} " + text, "v").bareText()).isEqualTo("echo v " + text);
    }

    @Test
    void namesMatchInAnyCaseAndHoldWhatAHeaderMay() {
        // Only -p can give names that differ in letter case alone. In a table they count as repeated.
        List<Column> columns = Stream.of("Sample ID", "a", "a.b", "GRÖSSE-é", "n", "N", "2020")
                .map(name -> new Column(name, name.equalsIgnoreCase("n") ? Column.Origin.NAMED : Column.Origin.TABLE))
                .toList();
        TemplateParser parser = new TemplateParser(columns, null);
        Template template = parser.freeText("{sample id} {A.} {a.b} {grösse-É|upper} {n}{N} {2020} {2}", "--tag");
        assertThat(template.compile().apply(row("s", "x.y", "z", "g", "5", "6", "year")))
                .isEqualTo("s x z G 56 year x.y");
        assertThat(parser.freeText("{a.b}{#}", "--tag").usedColumns()).containsExactly(2);
    }

    @Test
    void anotherPlaceholderReplacesAllOthers() {
        TemplateParser parser = new TemplateParser(List.of(Column.positional()), "%");
        assertThat(parse(parser, "echo % {} {{}} {9} $% \"$%\"")
                        .compile()
                        .apply(row("a b"))
                        .bareText())
                .isEqualTo("echo 'a b' {} {{}} {9} \\$'a b' \"\\$a b\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            echo {|basenam}          ¦ Did you mean basename?
            echo {sample|sub/a/}     ¦ sub/RE/NEW/
            echo {|sub/(/x/}         ¦ not a regular expression
            echo {|sub/a/\\1/}       ¦ no group '1'
            echo {|pad/x/}           ¦ whole number
            echo {|item/0/}          ¦ count from 1
            mv {1} {3}               ¦ {sample}, {id}
            mv {1} "{3.}"            ¦ unknown placeholder {3.}
            echo {0}                 ¦ unknown placeholder {0}
            echo {id} {other}        ¦ write {{other}}
            echo {id} "x{sampel}"    ¦ Did you mean {sample}?
            echo {id} x{other|upper} ¦ unknown placeholder
            echo {id} > o/{name}.txt ¦ unknown placeholder {name}
            echo {id} 2>> "o/{a b}"  ¦ unknown placeholder {a b}
            echo {id} &> o/{3}.log   ¦ unknown placeholder {3}
            echo {id} > o/{id:03d}   ¦ unknown placeholder {id:03d}
            cat {id} < 'i/{x.}'      ¦ unknown placeholder {x.}
            (echo {id}) >${d:-o}/{n} ¦ unknown placeholder {n}
            echo "x{other}"          ¦ {sample}, {id}
            """)
    void aLikelyMistakeIsRefused(String script, String message) {
        assertThatThrownBy(() -> parse(table("sample", "id"), script))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message)
                .hasMessageContaining("^");
    }

    @Test
    void doublingTheBracesOfAMistakeMakesItText() {
        assertThat(parse(table("sample"), "echo {1} {{3}} {{other}} 'x{{sampel}}' {{|nope}} {{|x|x}}")
                        .compile()
                        .apply(row("a"))
                        .bareText())
                .isEqualTo("echo a {3} {other} 'x{sampel}' {|nope} {|x|x}");
    }

    @Test
    void aMessagePointsAtThePlace() {
        assertThatThrownBy(() -> table("host").scriptFile("job.sh", null, "true\n\tssh {hots}\n", SH))
                .hasMessage("""
                unknown placeholder {hots} at line 2, column 6 of job.sh
                  \\tssh {hots}
                        ^
                Did you mean {host}? The only parameter is {host}.
                To keep the braces as text, write {{hots}}.""");
    }

    @Test
    void anOptionCountsAsAUseOfTheTable() {
        TemplateParser parser = table("host");
        parser.text("{host}", "--chdir");
        assertThat(parse(parser, "awk '{print}'").compile().apply(row("a")).bareText())
                .isEqualTo("awk '{print}'");
        TemplateParser unused = table("host");
        unused.freeText("{name}", "--tag");
        assertThatThrownBy(() -> parse(unused, "uptime")).hasMessageContaining("--tag");
        assertThatThrownBy(() -> table("host").text("{name}", "--group-by")).hasMessageContaining("{host}");
    }

    @Test
    void amongWordsOnlyAPositionThatStartsOneIsAMistake() {
        assertThatThrownBy(() -> words(row("a"), "mv", "{1}", "{2}")).hasMessageContaining("word 3");
        assertThat(words(row("a"), "echo", "{}", "a{35}", "{word}").argv())
                .containsExactly("echo", "a", "a{35}", "{word}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            {|item/2/}                    ¦ 1      ¦ no item 2
            {|grep/(.*a){30}b/}           ¦ 60     ¦ takes too long
            {|grep/^(a|b)*c/}             ¦ 200000 ¦ too often
            {|gsub/(?=(.*))/\\1\\1\\1\\1/} ¦ 5000   ¦ grows
            """)
    void aFilterThatCannotFinishNamesValueAndPlaceholder(String template, int length, String message) {
        Function<Bindings, String> renderer =
                positional(1).freeText(template, "--tag").compile();
        assertThatThrownBy(() ->
                        assertThat(renderer.apply(row("a".repeat(length)))).isNull())
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll("value 'a", template, message);
    }
}
