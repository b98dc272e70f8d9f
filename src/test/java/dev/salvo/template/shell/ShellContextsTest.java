package dev.salvo.template.shell;

import static dev.salvo.template.Templates.BASH;
import static dev.salvo.template.Templates.SH;
import static dev.salvo.template.Templates.list;
import static dev.salvo.template.Templates.render;
import static dev.salvo.template.Templates.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.system.UsageException;
import dev.salvo.template.Bindings;
import dev.salvo.template.CommandTemplate.Script;
import dev.salvo.template.CommandTemplate.Shell;
import dev.salvo.template.ShellChoice;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart;
import dev.salvo.template.Templates;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The places where even a harmless-looking value means something to a shell. In the tables, ¶ is a newline. */
class ShellContextsTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            echo $(({} + 1)) $((1{}))                     ¦ 08      ¦ 9 108
            x=1; echo $((x-{})) $(( ${u:-{}} * 2 ))       ¦ -5      ¦ 6 -10
            echo $(( $(printf %s {} | wc -c) ))           ¦ a b     ¦ 3
            x=1; echo $x{} "$x{}"                         ¦ y       ¦ 1y 1y
            echo ~{} {}~                                  ¦ root    ¦ ~root root~
            printf '%s ' \\{} "\\{}"; echo                ¦ ';      ¦ §'; \\'; §
            echo {}>f; cat f                              ¦ 2       ¦ 2
            {} 2>/dev/null || echo missing                ¦ a=b     ¦ missing
            {} 2>/dev/null || echo missing                ¦ if      ¦ missing
            i{} 2>/dev/null || echo missing               ¦ f       ¦ missing
            {}=1; echo $name ${n{|lstrip/n/}}             ¦ name    ¦ 1 1
            case esac in {}) echo same;; esac             ¦ esac    ¦ same
            case b in [{}]) echo range;; *) echo no; esac ¦ a-c     ¦ no
            x=b%a; echo ${x%{}}                           ¦ %a      ¦ b
            echo a # {}                                   ¦ ¶echo b ¦ a
            cat <<E¶{}¶E                                  ¦ E       ¦ E
            cat <<'E'¶$x\\¶{}¶E                           ¦ a¶E¶$x  ¦ $x\\¶a¶E¶$x
            cat <<-E¶\t{}¶\tE                             ¦ §\ta§   ¦ §\ta§
            cat <<A - /dev/fd/3 3<<\\B¶{}¶A¶{}¶B          ¦ $x      ¦ $x¶$x
            salvo_1=x; echo `echo {}` $salvo_1            ¦ ;       ¦ ; x
            eval echo {|quote}; sh -c "echo {|quote}"     ¦ a;$b    ¦ a;$b¶a;$b
            trap 'echo {}' EXIT                           ¦ a.txt   ¦ a.txt
            eval {}                                       ¦ echo a  ¦ a
            echo {|sub/.*/"/|raw}{}"                      ¦ a  $b   ¦ a  $b
            """)
    void aValueIsTextToDashAndBash(String script, String value, String expected) {
        Command command = render(SH, lines(script), row(lines(value)));
        assertThat(run(RealShell.under("dash", command), RealShell.under("bash", command)))
                .containsExactly(lines(expected) + "\n", lines(expected) + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            echo {x,{}}                                    ¦ a,b  ¦ x a,b
            echo {1..{}}                                   ¦ 3    ¦ 1 2 3
            [[ {} == -f ]] && echo same                    ¦ -f   ¦ same
            [[ ab =~ {} ]] || echo literal                 ¦ a.   ¦ literal
            [[ {} -eq 8 ]] && ((x = {})); let y={}; echo $x $y $[{}] ¦ 08 ¦ 8 8 8
            x=abcd; echo ${x:{}} ${x:0:{}}                 ¦ -1   ¦ d abc
            a[{}]=x; a+=([1 + {}]=y); echo ${a[{}]} ${!a[@]} ¦ 09 ¦ x 9 10
            declare -A m; m[{}]=x; echo ${m[{}]} ${!m[@]}  ¦ key  ¦ x key
            f() { local x={}; echo "$x"; }; f              ¦ $(a) ¦ $(a)
            x=a; echo "${x/a/{}}"                          ¦ <&>  ¦ <&>
            """)
    void aValueIsTextToBash(String script, String value, String expected) {
        assertThat(run(render(BASH, script, row(value)).shellLine())).containsExactly(expected + "\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo $(({} + 1))",
                "echo $(\\¶({}))",
                "(({}))",
                "echo $[{}]",
                "let x={}",
                "[[ {} -eq 1 ]]",
                "[[ 1 -lt \"{}\" ]]",
                "[[ -v {} ]]",
                "echo ${x:{}}",
                "echo ${a[{}]}",
                "a[1 + {}]=1",
                "a=([{}]=1)",
                "for ((i={};;)); do :; done",
                "declare -i x={}",
                "declare -i x; x={}",
                "x={}; echo $((x))",
                "x={}; [[ $x -eq 1 ]]",
                "x={}; let y=x",
                "x={}; echo ${!x}",
                "for x in {}; do echo $((x)); done",
                "declare -a x={}",
                "local {}=1",
                "{}=1",
                "unset {}",
                "read {}",
                "printf -v {} x",
                "test -v {}",
                "echo >&{}",
                "echo ${x:={}}",
                "eval echo {}",
                "command eval 'echo {}'",
                "trap 'rm {}' EXIT",
                "sudo sh -ec \"ls {}\"",
                "echo $'{}'",
                "echo $'\\'' {} #'",
                "echo it's {}",
                ": $[<<E¶] {}",
                ": $[; eval : ]{}",
                "((x #))¶{}",
                "[[ a =~ b|#c ]] && echo {}",
                "echo \"${x:-'}\" {}"
            })
    void aValueThatMightNotStayTextIsRefused(String script) {
        ShellChoice sh = new ShellChoice(Interpreter.of("sh"), Set.of());
        Function<Bindings, Command> renderer = Templates.positional(1)
                .command(List.of(lines(script)), false, sh)
                .compile();
        assertThat(renderer.apply(row("1")).bareText()).contains("1");
        assertThatThrownBy(() -> assertThat(renderer.apply(row("a[$(x)]"))).isNull())
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll("'a[$(x)]'", "{}", "it stands");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cat <<{}¶x", "echo `echo \\{}`", "echo `cat <<'E'¶{}¶E¶`", "echo $'\\{}'", "echo ${x@{}}"})
    void aPlaceWhereNoValueIsSafeIsRefusedAtOnce(String script) {
        assertThatThrownBy(() -> Templates.parse(Templates.positional(1), lines(script)))
                .hasMessageContaining("cannot keep");
    }

    @Test
    void numbersBeyondTheShellsAndNulBytesAreRefused() {
        assertThatThrownBy(() -> render(SH, "echo $(({}))", row("9".repeat(19))))
                .hasMessageContaining("64 bits");
        assertThatThrownBy(() -> render(SH, "echo {}", row("a\0b"))).hasMessageContaining("NUL");
    }

    @Test
    void aListIsJoinedWhereTheGrammarTakesOneWord() {
        String script = "x={}; printf '<%s>' \"$x\" {} '{}' \"`printf %s. {}`\" > {}; cat 'a b c'";
        assertThat(run(render(SH, script, list("a b", "c")).shellLine()))
                .containsExactly("<a b c><a b><c><a b c><a b.c.>");
        assertThat(render(SH, "ls {} {}#x > {}", list()).bareText()).isEqualTo("ls  ''#x > ''");
    }

    @Test
    void aScriptBuiltByHandMayLeaveInnerCodeAlone() {
        Template text = new Template(
                "eval echo %", List.of(new TemplatePart.Text("eval echo "), TemplatePart.Placeholder.ofColumn("%", 0)));
        Script script = new Script(text, new Shell("sh", List.of()), List.of(Template.literal("-")), false);
        assertThat(script.compile().apply(row("a b")).argv()).containsExactly("sh", "-c", "eval echo 'a b'", "-");
    }

    private List<String> run(String... lines) {
        return RealShell.outputs(directory, Map.of(), List.of(lines));
    }

    private static String lines(String text) {
        return text.replace('¶', '\n');
    }
}
