package dev.salvo.cli.option;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShellOptionsTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private Result file(String content, String value) {
        sandbox.write("s", content);
        return sandbox.salvo("run", "--script", "s", ":::", value);
    }

    @Test
    void aFailureBehindBashsRedirectionCounts() {
        sandbox.salvo("run", "false {} &> log", ":::", "a").exited(1);
        sandbox.salvo("run", ":::", "false &> log").exited(1);
        sandbox.salvo("run", "false {|raw}", ":::", "&> log").exited(1);
        sandbox.salvo("run", "echo &> log", ":::", "a b").exited(0);
        assertThat(sandbox.read("log")).isEqualTo("a b\n");
    }

    @Test
    void bashSyntaxWithoutBashIsRefused() {
        sandbox.environment.put("PATH", sandbox.work.toString());
        sandbox.salvo("run", "echo {} &> log", ":::", "a").exited(2).said("needs bash for &>");
        sandbox.salvo("run", ":::", "echo a", "[[ a ]]").exited(2).printed("").said("needs bash for [[");
        sandbox.salvo("run", "echo {}", ":::", "&>").exited(0).printed("&>\n");
    }

    @Test
    void aShellThatIsNamedIsKeptWithAWarning() {
        sandbox.environment.put("SHELL", "/bin/sh");
        String warning = "&> is bash's syntax";
        sandbox.salvo("run", "--shell", "sh", "true {} &> log", ":::", "a").said(warning);
        sandbox.salvo("run", "sh", "-c", "true {} &> log", ":::", "a").said(warning);
        file("#!/bin/sh\ntrue &> log", "a").said(warning);
        sandbox.salvo("brun", "-f", "x:list:a", "--", "true {x} &> log").said(warning);
        sandbox.salvoReading("a\n", "ppll", "-c", "true {} &> log").said(warning);
        assertThat(sandbox.salvoReading("true &> a\ntrue &> b\n", "pll", "{}").stderr())
                .containsOnlyOnce(warning);
        assertThat(sandbox.salvo("brun", "-f", "x:list:a", "--", "echo {x} '&>'")
                        .stderr())
                .doesNotContain(warning);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/bin/bash -e", " /usr/bin/env bash -e", "/usr/bin/env -S bash -e -u", "/bin/bash -e -"})
    void theFirstLinePicksAShellAndItsOptions(String line) {
        file("#!" + line + "\necho {a,b} {}\nfalse\necho reached\n", "$x y")
                .exited(1)
                .printed("a b $x y\n");
    }

    @Test
    void theShellOptionOverridesTheFirstLine() {
        sandbox.write("s", "#!/bin/false\necho \"$1\"\n");
        sandbox.salvo("run", "--shell", "sh", "--script", "s", ":::", "a")
                .exited(0)
                .printed("a\n");
    }

    @Test
    void anotherLanguageGetsItsFileAndTheValuesAsArguments() {
        sandbox.write("s", "#!/usr/bin/env perl\nprint \"$ARGV[0]\\n\";\n");
        sandbox.salvo("run", "-C", "/", "--script", "s", ":::", "\"; die; \"")
                .exited(0)
                .printed("\"; die; \"\n");
        file("#!/usr/bin/perl\nprint '{}';\n", "a").exited(2).said("cannot keep a value as text at {}");
        sandbox.salvo("run", "-I", "@@@", "--script", "s", ":::", "a").exited(0).printed("{}");
        sandbox.salvo("run", "--strict", "--script", "s", ":::", "a").exited(2).said("--strict");
    }

    @Test
    void theShellTakesOptions() {
        sandbox.salvo("run", "--shell", "/bin/sh -e", "echo {}; false; echo reached", ":::", "a  b")
                .exited(1)
                .printed("a  b\n");
        sandbox.salvo("run", "--shell", "sh -x", "env true {}", ":::", "a")
                .exited(0)
                .said("+ env true a");
        sandbox.salvo("run", "--shell", "sh; ls", "true", ":::", "a").exited(2).said("not a program and its options");
    }

    @Test
    void aProgramThatWouldOnlyCheckTheScriptIsNoShell() {
        sandbox.salvo("run", "--shell", "perl", ":::", "print 1").exited(2).said("perl -c does not run a script");
    }

    @Test
    void strictSeesEveryFailure() {
        sandbox.salvo("run", "--strict", "false {} | cat; echo reached", ":::", "a")
                .exited(1)
                .printed("");
        sandbox.salvo("resume").exited(1).printed("");
        sandbox.salvo("run", "--strict", ":::", "echo $unset").exited(1).printed("");
        sandbox.write("job.yaml", "strict: true\ncommand: |\n  false\n  echo reached\n");
        sandbox.salvo("run", "--job", "job.yaml").exited(1).printed("");
        sandbox.salvo("run", "--strict", "echo", "{}", ":::", "a").exited(0).said("runs without a shell");
    }

    @Test
    void anExportedFunctionRunsAsTheFirstOfSeveralWords() {
        sandbox.environment.put("BASH_FUNC_work%%", "() { printf '[%s]' \"$@\"; return 3; }");
        sandbox.salvo("run", "work", "a b", "{}", ":::", "$(x);").exited(1).printed("[a b][$(x);]");
        file("#!/bin/sh\nwork {}", "a").exited(1).printed("[a]");
    }

    @Test
    void aScriptThatLeavesItsWorkInTheBackgroundGetsAWarning() {
        sandbox.salvo("run", "false {} &", ":::", "a").said("ends in &");
        assertThat(sandbox.salvo("run", "--dry-run", "true {} & wait $!", ":::", "a")
                        .stderr())
                .isEmpty();
    }

    @Test
    void aScriptThatReadsArgumentsItDoesNotGetGetsAWarning() {
        file("echo {#} \"$1\"", "a").printed("1 \n").said("gets no arguments");
        assertThat(file("f() { echo \"$1\"; }; f {}", "a").printed("a\n").stderr())
                .doesNotContain("warning");
    }

    @Test
    void anEmptyScriptGetsAWarning() {
        file("", "a").said("is empty");
    }
}
