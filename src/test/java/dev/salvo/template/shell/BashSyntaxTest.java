package dev.salvo.template.shell;

import static dev.salvo.template.Templates.script;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the choice between sh and bash against what the real dash and bash do. Every script here prints "ok". */
class BashSyntaxTest {
    @TempDir
    Path directory;

    private List<String> outputsOfDashAndBash(Command command) {
        String text = ShellWords.quote(command.bareText());
        return RealShell.outputs(directory, Map.of(), List.of("dash -c " + text, "bash -c " + text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "false &> f || echo {}",
                "false &>> f || echo {}",
                "echo {} >& f; cat f",
                "echo {} |& cat",
                "cat <<< {}",
                "[[ a ]] && echo {}",
                "cat <(echo {})",
                "a=(x {}); echo ${a[1]}",
                "a[1]={}; echo ${a[1]}",
                "a=; a+={}; echo $a",
                "echo : > f; source ./f && echo {}",
                "x=x{}; echo ${x:1}",
                "x=x{}; echo \"${x/x}\"",
                "x={}; echo ${x,,}",
                "x={}; y=x; echo ${!y}",
                "function f { echo {}; }; f",
                "((1 < 2)) && echo {}",
                "[ a == a ] && echo {}",
                "for ((i=0; i<1; i++)); do echo {}; done",
                "case a in a) ;& b) echo {};; esac",
                "test $((2**2)) = 4 && echo {}",
                "test -n \"$RANDOM\" && echo {}",
                "printf %s {}$'\\n'",
                "printf -v x %s {}; echo $x",
                "echo `cat <<< {}`",
                "x={}; cat <<E\n${x/z}\nE",
                "declare x={}; echo $x",
                "echo {} | { read -a x; echo $x; }"
            })
    void whatOnlyBashRunsGetsBash(String text) {
        Command command = script(text, "ok");
        assertThat(command.argv()).startsWith("bash");
        List<String> outputs = outputsOfDashAndBash(command);
        assertThat(outputs.get(0)).isNotEqualTo("ok\n");
        assertThat(outputs.get(1)).isEqualTo("ok\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ": '&>' \"<(x) [[\" \\&\\> {a,b} $[1]; echo {}",
                "echo {} # &> [[ source",
                ": <<E\na &> b <<< c\nE\necho {}",
                ": <<'E'\n${x/a/b} $RANDOM\nE\necho {}",
                ": source [[ pipefail function; echo {}",
                "((echo a)) > f; echo {}",
                "source() { echo {}; }; source",
                "echo {} 2>&1 >&1",
                ": & > f; echo {}",
                "x={}; echo ${x:-a}${y#/}${y:+,}",
                "[ == = == ] && echo {}",
                "set -- -o pipefail; echo {}",
                "command -v source > f; echo {}",
                "echo {} | { read -r x; echo $x; }",
                ": $((5--3)) ${!}; echo {}"
            })
    void whatShRunsStaysWithSh(String text) {
        Command command = script(text, "ok");
        assertThat(command.argv()).startsWith("/bin/sh");
        assertThat(outputsOfDashAndBash(command).get(0)).isEqualTo("ok\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a &> b", "source", "[[", "<(x)", "pipefail", "$RANDOM"})
    void aQuotedValueSwitchesNothing(String value) {
        assertThat(script("{} x; set -o {}", value).argv()).startsWith("/bin/sh");
    }
}
