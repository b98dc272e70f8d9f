package dev.salvo.dialect.brun;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrunTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private Result dryRun(String words) {
        return sandbox.salvo(("brun -D " + words).split(" ", -1));
    }

    @BeforeEach
    void writeFiles() {
        List.of("[d]/^", "[d]/a", "[d]/.b", "[d]/[c").forEach(name -> sandbox.write(name, ""));
        sandbox.write("rows", "\uFEFF{\"r\": [{\"m\": \"p\", \"n\": 1.50},\r\n{\"m\": \"q\", \"n\": 2.0}]}");
        sandbox.write("none", "{\"r\": []}");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            the smaller bound pads            | -f x:r:10,007,-1 v{x}  | v010 v009 v008
            the larger bound does not         | -f x:r:1,003 v{x}      | v1 v2
            a sign counts towards the width   | -f x:r:-02,2 v{x}      | v-02 v-01 v000 v001
            an argument may hold colons       | -f x:l:a:b v{x}        | va:b
            only ! negates a set              | -f x:g:[d],[^a] v{x}   | v'^' va
            an unclosed bracket is text       | -f x:g:[d],[* v{x}     | v'[c'
            a leading dot matches literally   | -f x:g:[d],.* v{x}     | v.b
            a fill may be an alignment sign   | -f x:l:a --raw {x:<>3} | <<a
            braces may enclose a placeholder  | -f x:r:1 v{{{x}}}      | v{0}
            numbers keep their spelling       | -f _:j:rows {m}{n}     | p1.50 q2.0
            an empty list declares nothing    | -f _:j:none -f x:r:1 v{x} | v0
            zipl pads whole JSON rows         | -f _:j:rows -f a:r:3 -g zipl:a,m:_ {a}{m}{n} | 0p1.50 1q2.0 2__
            each zipl has its own fill        | -f a:r:1 -f b:r:2 -f c:r:1 -g zipl:a,b:x -g zipl:b,c:y {a}{b}{c} | 000 x1y
            a chain stands by its least name  | -f a:r:1 -f b:r:2 -f y:r:2 -f z:r:1 -g cross:z,a,y {y}{b} | 00 01 10 11
            """)
    void printsTheScripts(String rule, String words, String scripts) {
        String echoing = words.replaceFirst("\\S+$", "echo $0");
        assertThat(dryRun(echoing).exited(0).lines())
                .map(line -> line.substring("echo ".length()))
                .containsExactly(scripts.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            -f x e                        | a name and a type
            -f x:l e                      | needs an argument
            -f x:r:1,5,0 e                | step is zero
            -f x:r:99999999999999999999 e | 10^12
            -f x:g:rows e                 | not a directory
            -f x:f:[d] e                  | Is a directory
            -f x:stdin -f y:stdin e       | read stdin already
            -f _:j:rows -f m:r:1 e        | declared twice
            -f x:r:1 -g zip:x e           | two fields or more
            -f x:r:1 -g pair:x,x e        | cross, zip, zipl
            -f x:r:1 -g zip:x,x e         | closes a loop
            -f _:j:rows -f x:r:1 -f y:r:1 -g zip:x,m,y e | cannot fork
            -f x:r:1 {}                   | unknown field {}
            -f x:r:1 {x }                 | unpaired {
            -f x:r:1 a}                   | unpaired }
            -f x:r:1 {x:3}                | bad padding
            -f x:r:1 -P0 e                | -P: '0'
            """)
    void aMistakeIsNamedAndRunsNothing(String words, String cause) {
        dryRun(words).exited(2).printed("").said(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                            | does not begin with an object
            {"r": [{"a": 1}               | not valid JSON
            {"r": [], "s": []}            | second key
            {"r": [1]}                    | not an object
            {"r": [{"a": null}]}          | not a string or a number
            {"r": [{"a": 1, "a": 1}]}     | repeated
            {"r": [{"a": 1}, {"a": 1.0}]} | differs from the first at 'a'
            {"r": [{"a": 1}, {}]}         | lacking 'a'
            {"r": [{"a": "\\u0000"}]}      | holds \\u0000, which no command
            {"r": [{"a": "\\ud83d!"}]}     | holds \\ud83d, which no command
            """)
    void aBadJsonFileIsNamedWithItsLine(String json, String cause) {
        sandbox.write(".brun", json);
        dryRun("e").exited(2).said(".brun, line 1", cause);
    }

    @Test
    void unequalLengthsWarnUnlessThatIsSuppressed() {
        dryRun("-f x:r:1 -f y:r:2 -g zip:x,y e").said("shortest");
        assertThat(dryRun("--suppress-warnings -f x:r:1 -f y:r:2 -g zip:x,y e").stderr())
                .isEmpty();
    }

    @Test
    void aPlainValueInAProgramsPathIsPrintedBare() {
        dryRun("-f x:l:a ./{x}.sh").printed("./a.sh\n");
    }

    @Test
    void rawValuesAreSyntax() {
        sandbox.salvo("brun", "--raw", "-vv", "-f", "x:l:a; echo b", "echo", "{x}")
                .printed("a\nb\n")
                .said("echo a; echo b");
    }

    @Test
    void aResumeGoesOnFromTheFailureWithTheValuesOfThen() {
        sandbox.salvoReading("a\nb\nc", "brun", "-f", "x:stdin", "test {x} != b -o -e go && echo {x:.>2}")
                .exited(1)
                .printed(".a\n");
        sandbox.write("go", "");
        sandbox.salvo("resume").exited(0).printed(".b\n.c\n");
    }
}
