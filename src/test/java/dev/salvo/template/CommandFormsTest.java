package dev.salvo.template;

import static dev.salvo.template.Templates.BASH;
import static dev.salvo.template.Templates.SH;
import static dev.salvo.template.Templates.list;
import static dev.salvo.template.Templates.parse;
import static dev.salvo.template.Templates.positional;
import static dev.salvo.template.Templates.render;
import static dev.salvo.template.Templates.row;
import static dev.salvo.template.Templates.script;
import static dev.salvo.template.Templates.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.Column;
import dev.salvo.system.UsageException;
import dev.salvo.template.shell.Command;
import dev.salvo.template.shell.Interpreter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandFormsTest {
    @Test
    void oneWordIsAScript() {
        assertThat(script("echo {2}-{1} | cat", "a", "x y").argv())
                .containsExactly("/bin/sh", "-c", "echo 'x y'-a | cat");
    }

    @Test
    void severalWordsRunWithoutAShell() {
        assertThat(words(row("a b"), "printf", "%s\\n", "@f", "$x", "<{}>").argv())
                .containsExactly("printf", "%s\\n", "@f", "$x", "<a b>");
        assertThat(words(row("echo"), "{}", "hi").argv()).containsExactly("echo", "hi");
    }

    @Test
    void aListGivesAWordPerItem() {
        assertThat(words(list("a b", "c"), "sh", "-c", "echo $#", "-", "{}", "<{}>")
                        .argv())
                .containsExactly("sh", "-c", "echo $#", "-", "a b", "c", "<a b", "c>");
        assertThat(words(list(), "ls", "{}").argv()).containsExactly("ls");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sh -c", "/bin/bash -ec", "sudo bash -o pipefail -c", "bash --norc -c -e --", "zsh -lc"})
    void theWordAfterAShellsOptionsIsAScript(String start) {
        List<String> words = new ArrayList<>(List.of(start.split(" ")));
        words.addAll(List.of("echo {}", "{}"));
        assertThat(words(row("a;b"), words.toArray(String[]::new)).argv()).endsWith("echo 'a;b'", "a;b");
    }

    @Test
    void aPlaceholderThatIsAllOfAScriptRuns() {
        assertThat(words(row("a;b"), "sh", "-c", "{}").argv()).containsExactly("sh", "-c", "a;b");
        assertThat(script("{}", "echo b | tr b B").argv()).containsExactly("/bin/sh", "-c", "echo b | tr b B");
        assertThat(words(row("echo", "$x")).argv()).containsExactly("/bin/sh", "-c", "echo $x");
        assertThat(words(row("-x")).argv()).containsExactly("/bin/sh", "-c", " -x");
    }

    @Test
    void aStrayOperatorIsRefusedUnlessTheCommandFollowsTwoDashes() {
        List<String> words = List.of("rm", "{}", "&&", "echo");
        assertThatThrownBy(() -> positional(1).command(words, false, SH))
                .hasMessageContaining("quote the whole command");
        assertThat(positional(1)
                        .command(words, true, SH)
                        .compile()
                        .apply(row("a"))
                        .argv())
                .contains("&&");
    }

    @Test
    void onlyValuesWithoutANameAreAppended() {
        List<Column> columns = List.of(
                Column.named("n"),
                Column.positional(),
                new Column("t", Column.Origin.TABLE),
                new Column(null, Column.Origin.TABLE));
        Bindings row = row("1", "a b", "3", "4");
        assertThat(parse(new TemplateParser(columns, null), "echo hi\n")
                        .compile()
                        .apply(row)
                        .shellLine())
                .isEqualTo("echo hi 'a b' 4");
        assertThat(parse(new TemplateParser(columns, null), "echo", "hi")
                        .compile()
                        .apply(row)
                        .argv())
                .containsExactly("echo", "hi", "a b", "4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "a;",
                "a &&",
                "a |",
                "a &",
                "a >",
                "a # note",
                "x=1",
                "a \\",
                "a 'b",
                "(a)",
                "if a; then b; fi",
                "cat <<E\nx\nE",
                "eval",
                "eval echo",
                "sh -c",
                "exec",
                "!",
                "time",
                "a $(b",
                "> f"
            })
    void anAppendedValueNeverLandsWhereItWouldRun(String script) {
        assertThatThrownBy(() -> {
                    Command unused = script(script, "rm x");
                })
                .isInstanceOf(UsageException.class);
    }

    @Test
    void aScriptFileGetsItsValuesAsArguments() {
        CommandTemplate file = positional(1).scriptFile("job.sh", null, "# takes {1}\necho \"$1\"\n", SH);
        assertThat(file.compile().apply(list("a b", "c")).argv())
                .containsExactly("/bin/sh", "-c", "# takes a_b_c\necho \"$1\"\n", "job.sh", "a b", "c");
        assertThat(positional(1)
                        .scriptFile("job.sh", null, "echo {}", SH)
                        .compile()
                        .apply(row("a"))
                        .argv())
                .containsExactly("/bin/sh", "-c", "echo a", "job.sh");
        assertThatThrownBy(() -> positional(1).scriptFile("big.sh", null, "#".repeat(1 << 17), SH))
                .hasMessageContaining("128 KiB");
    }

    @Test
    void aScriptThatCallsAnExportedFunctionGetsBash() {
        ShellChoice exported = new ShellChoice(null, Set.of("work"));
        Command call = render(exported, "work {}", row("a"));
        assertThat(call.argv()).containsExactly("bash", "-c", "work a");
        assertThat(call.plainWords()).isEmpty();
        assertThat(render(exported, "{}", row("work a")).argv()).startsWith("bash");
        assertThat(render(exported, "ls work.d {}", row("work")).argv()).startsWith("/bin/sh");
        assertThat(render(new ShellChoice(Interpreter.of("dash"), Set.of("work")), "work", row("a"))
                        .argv())
                .startsWith("dash");
    }

    @Test
    void aShellOfUnknownSyntaxTakesOnlyRawValuesAndArguments() {
        ShellChoice python = new ShellChoice(Interpreter.of("python3"), Set.of());
        assertThatThrownBy(() -> render(python, "print('{}')", row("a"))).hasMessageContaining("--env");
        assertThatThrownBy(() -> words(row("a"), "fish", "-c", "echo {}")).hasMessageContaining("|raw");
        assertThat(render(python, "print({|raw})", row("1+1")).argv()).containsExactly("python3", "-c", "print(1+1)");
        assertThat(positional(1)
                        .scriptFile("a.py", null, "pass", python)
                        .compile()
                        .apply(row("a"))
                        .argv())
                .containsExactly("python3", "-c", "pass", "a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            gzip -9 {}              ¦ a b  ¦ gzip,-9,a b
            /bin/echo '<{}>' "x y"  ¦ it's ¦ /bin/echo,<it's>,x y
            ls a\\ b {}.x "\\a{}" ''¦ *    ¦ ls,a b,*.x,\\a*,
            {} x                    ¦ ls   ¦ ls,x
            ls {|raw}               ¦ -l a ¦ ls,-l,a
            {} x                    ¦ cd   ¦
            echo {}                 ¦ a    ¦
            ls {} > f               ¦ a    ¦
            ls {} *.c               ¦ a    ¦
            ls {} ~                 ¦ a    ¦
            ls {} {a,b}             ¦ a    ¦
            ls {} "$x"              ¦ a    ¦
            x=1 ls {}               ¦ a    ¦
            ls {}; ls               ¦ a    ¦
            ls {} &                 ¦ a    ¦
            time ls {}              ¦ a    ¦
            ls {|raw}               ¦ a;b  ¦
            """)
    void aPlainCommandNeedsNoShell(String script, String value, String words) {
        List<String> expected = words == null ? List.of() : List.of(words.split(",", -1));
        assertThat(script(script, value).plainWords()).isEqualTo(expected);
        assertThat(render(new ShellChoice(Interpreter.of("zsh"), Set.of()), script, row(value))
                        .plainWords())
                .isEmpty();
    }

    @Test
    void identitiesKeepTheirSpelling() {
        assertThat(parse(positional(1), "gzip {}").identity()).isEqualTo("script 7:/bin/sh 7:gzip {}");
        assertThat(parse(positional(1), "a {} &> b").identity()).isEqualTo("script 7:/bin/sh 9:a {} &> b");
        assertThat(positional(1).scriptFile("f", "/f", "#!/bin/bash -e", SH).identity())
                .isEqualTo("script-with-arguments 7:/bin/sh 14:#!/bin/bash -e");
        assertThat(parse(positional(1), "gzip", "{}").identity()).isEqualTo("words 4:gzip 2:{}");
        assertThat(parse(positional(1)).identity()).isEqualTo("value-scripts 7:/bin/sh 2:{}");
        assertThat(positional(1).scriptFile("f", null, "ls", BASH).identity())
                .isEqualTo("script-with-arguments 4:bash 2:ls");
    }

    @Test
    void aTemplateTellsWhatItNeeds() {
        CommandTemplate script =
                parse(positional(1), "a $A \"${B:-$C}\" '$D' \\$E $((F + 1)) $1 $SALVO_TASK {%} {} # $G");
        assertThat(script.variablesNamed()).containsExactly("A", "B", "C", "F");
        assertThat(List.of(script.usesSlot(), script.isOneArgument())).containsExactly(true, true);
        CommandTemplate words = parse(positional(1), "sh", "-c", "echo $A {#}", "$B", "{}");
        assertThat(words.variablesNamed()).containsExactly("A");
        assertThat(words.source()).isEqualTo("sh -c 'echo $A {#}' $B {}");
        assertThat(List.of(words.usesSlot(), words.isOneArgument())).containsExactly(false, false);
        assertThat(words.templates()).map(Template::usesTaskNumber).containsExactly(false, false, true, false, false);
        assertThat(parse(positional(1), "ls", "{|join/,/}").isOneArgument()).isTrue();
    }
}
