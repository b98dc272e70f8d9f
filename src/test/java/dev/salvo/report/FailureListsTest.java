package dev.salvo.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class FailureListsTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void everyListNamesTheValuesAndFallsBackToStdout() {
        sandbox.write("t.csv", "sample,note\na,x y\nb,z\n");
        Result run = sandbox.salvo(
                "run", "--table", "t.csv", "echo out {sample}\ntest {sample} = a || echo err >&2\nexit 4");
        String[] lines = {"task 1 (exit 4): sample=a note='x y'\n    | out a\n", "sample=b note=z\n    | err\n"};
        run.exited(1).said(lines).said("salvo logs --failed 2", "[-- CORRECTED COMMAND]");
        assertThat(sandbox.salvo("status").stdout()).contains(lines);
        assertThat(sandbox.salvo("report").stdout()).contains("<code>sample=b note=z</code>", "<samp>out a</samp>");
        assertThat(sandbox.salvo("status", "--json").stdout())
                .contains("\"stderr\":null,\"stdout\":\"out a\\n\"", "\"stderr\":\"err\\n\",\"stdout\":null");
    }

    @Test
    void aScriptOverUnnamedValuesIsListedByThem() {
        sandbox.salvo("run", "true\nfalse {}", ":::", "a b").exited(1).said("task 1 (exit 1): 'a b'\n");
    }

    @Test
    void aBatchIsListedUnderItsParameter() {
        sandbox.salvo("run", "-n2", "-p", "f=a,b", "false {f}").exited(1).said("task 1 (exit 1): f=a b\n");
    }

    @Test
    void secretsAreMaskedInValuesAndStdout() {
        Result run = sandbox.salvo("run", "--secret", "pw", "-p", "pw=hunter2", "echo is {pw}; false");
        for (String list : List.of(run.stderr(), sandbox.salvo("status").stdout())) {
            assertThat(list).contains("pw=***\n    | is ***").doesNotContain("hunter2");
        }
    }
}
