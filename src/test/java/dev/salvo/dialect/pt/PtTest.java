package dev.salvo.dialect.pt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PtTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            a longer match follows an empty one  ; {S/a*?/-/}            ; ab      ; ---b-
            an empty match splits at the ends    ; {c/\\b/j/,/}          ; a b     ; ,a, ,b,
            an idle group is an empty item       ; {c/(a)|(b)/j/,/}      ; 1b2     ; 1,,b,2
            names may hold underscores           ; {s/(?P<a_1>.)(?P=a_1)/\\g<a_1>/} ; xaa ; xa
            a set knows no && and no nesting     ; {S/[a&&[]/-/}         ; a&[b    ; ---b
            a first ] belongs to its set         ; {S/[^]a]/-/}          ; a]b     ; a]-
            a combining mark is no word character; {S/\\w/-/}            ; é\u0301² ; -\u0301-
            the a flag means ASCII               ; {S/(?a)\\w/-/}        ; éa      ; é-
            case folds beyond ASCII              ; {s/(?i)é/-/}          ; É       ; -
            verbose mode spares sets             ; {S/(?x) a [ ] # b/-/} ; a b     ; -b
            conditionals work                    ; {S/(<)?a(?(1)>|!)/-/} ; <a>a>a! ; -a>-
            three digits are octal               ; {s/\\101/\\060\\./}   ; A       ; 0\\.
            a wide character is one character    ; {S/\\b|x*/-/}         ; 𝐀       ; -𝐀-
            l leaves signs in sets alone         ; {l/[*?]+\\+?/}        ; *?+     ; ?+
            the shortest suffix may be empty     ; {r/a*/} {R/a*/}       ; baa     ; baa b
            an escaped | is itself               ; {s|a\\|b|\\||}        ; a|b     ; |
            two backslashes escape nothing       ; {s/a/\\\\/}           ; a       ; \\
            o after a filter spares blank items  ; {c/,/f//o/x/j/+/}     ; a,      ; a+
            o after an index fills a blank item  ; {c/,/:1o/x/^}         ; a,      ; X
            a slice may end at 0                 ; {c/,/:-2:0o/x/}       ; a,b     ; x
            spaces count only in arguments       ; { 0 c /,/ : 1 : j / / } ; a,b,c ; b c
            E trims first                        ; <{E}>                 ; " a.b " ; <a>
            braces in values are undoubled too   ; {}                    ; {{ a}}  ; {a}
            a negative number is a value         ; {}                    ; -1.5    ; -1.5
            """)
    void fillsInAValue(String rule, String template, String value, String line) {
        sandbox.salvo("pt", template, value).exited(0).printed(line + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            {s x/a/b/}      ; without its argument
            {@:1:-1}        ; not after its start
            {@:}            ; without an index
            {@:-2}          ; no item of the list
            {L/*/}          ; nothing to repeat
            {L/a**/}        ; nothing to repeat
            {L/\\p/}        ; \\p is no escape
            {L/(?<n>a)/}    ; (?P<name>
            {L/a(?i)/}      ; must come first
            {L/(a\\1)/}     ; no group '1'
            {L/[b-a]/}      ; a range in
            {s/a/\\2/}      ; no group '2'
            {s/a/\\g<n>/}   ; no group 'n'
            """)
    void aBadPlaceholderIsNamed(String template, String cause) {
        sandbox.salvo("pt", template, "a").exited(1).printed("").said(cause);
    }

    @Test
    void theFirstRowSetsTheColumnCount() {
        sandbox.salvoReading("\uFEFFa\r\nb\tc\u00a0\r\n", "pt", "-f-", "{} {@:-1}.")
                .printed("a a.\nb c.\n");
        sandbox.salvoReading("a\tb\n#\nc\n", "pt", "-f-", "{1}")
                .exited(1)
                .printed("b\n")
                .said("stdin, line 3");
    }

    @Test
    void aColumnOfAMergedRowListsTheMembersThatHaveIt() {
        sandbox.salvoReading("a\tb\na\n", "pt", "-f-", "-g{0}", "{0} {1@}").printed("a b\n");
        sandbox.salvoReading("a\tb\na\n", "pt", "-f-", "-g{0}", "{1}").exited(1).said("lacks column 1");
    }

    @Test
    void neitherABadTemplateNorItsOwnInputEmptiesTheOutfile() {
        sandbox.write("t", "a\n");
        sandbox.salvo("pt", "-o", "t", "{x}", "a").exited(1);
        sandbox.salvo("pt", "-f", "t", "-o", "./t", "{}").exited(2).said("is the input too");
        sandbox.salvo("pt", "-o", "none/t", "{}", "a").exited(2).said("cannot write to none/t");
        assertThat(sandbox.read("t")).isEqualTo("a\n");
    }
}
