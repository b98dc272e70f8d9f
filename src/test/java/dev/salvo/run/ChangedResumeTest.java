package dev.salvo.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.Salvo;
import dev.salvo.history.Records;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A resume with a new command or other options. */
class ChangedResumeTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void aNewCommandThatNoTaskWouldRunIsRefused() {
        assertThat(sandbox.salvo("resume", "--", "echo new {}").exit()).isEqualTo(2);
        sandbox.salvo("run", "echo", ":::", "a");

        Result resumed = sandbox.salvo("resume", "--", "echo new {}");

        assertThat(resumed.exit()).isEqualTo(2);
        assertThat(resumed.stderr()).contains("salvo rerun");
        assertThat(sandbox.salvo("resume").exit()).isZero();
    }

    @Test
    void aNewCommandRunsWhatIsLeftAndLastsAndIsOnRecord() {
        sandbox.salvo("run", "-j1", "test {} = a", ":::", "a", "b", "c").exited(1);
        sandbox.salvo("resume", "--", "echo new {#}{}; test {} = b").exited(1).printed("new 2b\nnew 3c\n");
        sandbox.salvo("resume").exited(1).printed("new 3c\n");
        assertThat(sandbox.salvo("status").stdout())
                .containsPattern("command +echo new")
                .containsPattern("earlier +until .*: test \\{} = a");
        assertThat(sandbox.salvo("runs").stdout()).contains("echo new");
        assertThat(sandbox.salvo("report", "--format", "json").stdout())
                .contains("\"earlier_commands\":[{\"command\":\"test {} = a\"", "\"test a = a\"", "echo new 2b");
    }

    @Test
    void aRefusedChangeStoresAndRunsNothing() {
        sandbox.salvo("run", "-p", "name=a", "echo old {name}; false").exited(1);
        sandbox.salvo("resume", "--", "echo {nmae}").exited(2).printed("").said("Did you mean {name}?");
        sandbox.salvo("resume", "--halt", "stage", "--", "echo {name}")
                .exited(2)
                .printed("");
        sandbox.salvo("resume", "-p", "name=b").exited(2).said("-p would change the rows");
        sandbox.salvo("resume", "--key", "{name}").exited(2).said("only for a new run");
        sandbox.salvo("resume", "--reverse").exited(2).said("--reverse would change the rows");
        sandbox.salvo("resume", "--", "echo", ":::", "b").exited(2).said("::: would change the rows");
        sandbox.salvo("resume").exited(1).printed("old a\n");
    }

    @Test
    void whatATaskIsLastsAndHowItIsShownDoesNot() {
        sandbox.write("sub/f", "here\n");
        sandbox.salvo("run", "--env", "A=1", "--env", "B=2", "echo $A$B {}; cat f; false", ":::", "x")
                .exited(1);
        sandbox.salvo("resume", "--tag", "--retries=1", "--retry-delay=0", "-C", "sub", "--env", "B={}")
                .printed("x\t1x x\nx\there\n".repeat(2));
        sandbox.salvo("resume").printed("1x x\nhere\n");
    }

    @Test
    void hooksMayChange() {
        sandbox.salvo("run", "--on-failure", "echo old >>hooks", "false", ":::", "a")
                .exited(1);
        sandbox.salvo("resume", "--on-failure", "echo new >>hooks").exited(1);
        sandbox.salvo("resume", "--on-success", "echo good >>hooks", "--", "true")
                .exited(0);
        assertThat(sandbox.lines("hooks")).containsExactly("old", "new", "good");
    }

    @Test
    void theShellAndThePlaceholderCarryOverToANewCommand() {
        sandbox.salvo("run", "--strict", "-I", "%", "false %", ":::", "a").exited(1);
        sandbox.salvo("resume", "--", "false; echo % {}").exited(1).printed("");
        sandbox.salvo("resume", "--strict=false").exited(0).printed("a {}\n");
    }

    @Test
    void secretsStayMaskedInTheSpellingsOfANewCommand() {
        sandbox.salvo("run", "-p", "pw=hunter2", "--secret", "pw", "false {pw}").exited(1);
        Result resumed = sandbox.salvo("resume", "-v", "--", "false {pw|upper}").exited(1);
        assertThat(resumed.stderr()
                        + sandbox.salvo("report", "--format", "json").stdout())
                .contains("false ***")
                .doesNotContainIgnoringCase("hunter2");
    }

    @Test
    void aCheckpointsTasksKeepTheirNumbersAndSuccesses() {
        String first = "echo {#}{}; test {} != c";
        sandbox.salvo("run", "-j1", "--checkpoint", "c.db", first, ":::", "a").exited(0);
        sandbox.salvo("run", "-j1", "--checkpoint", "c.db", first, ":::", "c", "b", "a")
                .printed("2c\n3b\n");
        sandbox.salvo("resume", "--env", "X=1", "--", "echo second {#}{}; false")
                .printed("second 2c\n");
        sandbox.salvo("resume", "--", "echo third {#}{}").exited(0).printed("third 2c\n");
        sandbox.salvo("run", "--checkpoint", "c.db", first, ":::", "c", "b", "a")
                .exited(0)
                .printed("");
    }

    @Test
    void batchesThatWereCutBySizeHoldTheSameRowsUnderAShorterCommand() {
        String count = "echo {#} {n|count}; : {n}";
        Result first = sandbox.salvo("run", "-j1", "-n", "100000", "-p", "n=100000..130000", count + " {n} {n}; false");
        assertThat(first.exited(1).lines()).hasSizeGreaterThan(2);
        sandbox.salvo("resume", "--", count).exited(0).printed(first.stdout());
    }

    @Test
    void aJobLogIsRelativeToWhereTheResumeIsGiven() {
        sandbox.write("sub/f", "");
        Salvo.cli().run(List.of("run", "false", ":::", "a"), sandbox.caller().in(sandbox.file("sub")));
        sandbox.salvo("resume", Records.latest(sandbox).id(), "--joblog", "log").exited(1);
        assertThat(sandbox.lines("log")).hasSize(1);
    }

    @Test
    void anEditIsTakenAndWordsStayWords() {
        sandbox.salvo("run", "-n2", "prinft", "<%s> ", ":::", "a b", "c").exited(1);
        sandbox.environment.put("EDITOR", "false");
        sandbox.environment.put("VISUAL", "sed -i s/prinft/printf/");
        assertThat(sandbox.salvo("resume", "--edit").exited(0).stdout()).startsWith("<a b> <c> ");
    }

    @Test
    void aFailedEditorOrAnEmptyTextChangesNothing() {
        sandbox.salvo("run", "echo {}; false", ":::", "a").exited(1);
        sandbox.salvo("resume", "--edit").exited(2).said("neither $VISUAL nor $EDITOR");
        sandbox.environment.put("EDITOR", "false");
        sandbox.salvo("resume", "--edit").exited(2).printed("").said("the editor 'false' failed");
        sandbox.environment.put("EDITOR", "truncate -s0");
        sandbox.salvo("resume", "--edit").exited(2).printed("").said("empty");
        sandbox.salvo("resume").exited(1).printed("a\n");
    }

    @Test
    void aRefusedEditIsOpenedAgain() {
        sandbox.salvo("run", "-p", "name=a", "false").exited(1);
        sandbox.environment.put("EDITOR", "echo 'echo kept {nmae}; false' >");
        sandbox.salvo("resume", "--edit").exited(2).said("unknown placeholder", "Your edit is kept in");
        sandbox.environment.put("EDITOR", "sed -i s/nmae/name/");
        sandbox.salvo("resume", "--edit").exited(1).printed("kept a\n");
        assertThat(sandbox.salvo("resume", "--edit").printed("kept a\n").stderr())
                .doesNotContain("last edit");
    }

    @Test
    void anEditedScriptKeepsItsArgumentsAndItsFileIsLeftAlone() {
        sandbox.write("s", "ecoh $0 $1; false\n");
        sandbox.salvo("run", "--script", "s", ":::", "a").exited(1);
        sandbox.environment.put("EDITOR", "sed -i s/ecoh/echo/");
        sandbox.salvo("resume", "--edit").printed("s a\n");
        assertThat(sandbox.salvo("resume").printed("s a\n").stderr()).doesNotContain("--reload");
        assertThat(sandbox.read("s")).startsWith("ecoh");
    }

    @Test
    void aDialectsRunTakesACommandInSalvosSyntaxOnly() {
        sandbox.salvo("lup", "false", "@a,b@", "@1,2@").exited(1);
        sandbox.environment.put("EDITOR", "sed -i s/false/echo/");
        sandbox.salvo("resume", "--edit").exited(2).printed("").said("a dialect's syntax");
        sandbox.salvo("resume", "--", "echo {1}{2}").exited(0).printed("a1\na2\nb1\nb2\n");
    }

    @Test
    void outputFilesMayBeAddedAndLast() {
        sandbox.write("in", "");
        sandbox.salvo("run", "--checkpoint", "c.db", "false", ":::", "a").exited(1);
        sandbox.salvo("resume", "--output", "{}.out", "--input", "in").exited(2).said("never uses {output}");
        String command = "echo {#} >{output}; echo said; test -e go";
        sandbox.salvo("resume", "--output={}.out", "--stdout={}.log", "--input=in", "--remake", "--", command)
                .exited(1);
        assertThat(sandbox.file("a.out")).doesNotExist();
        sandbox.write("go", "");
        sandbox.salvo("resume").exited(0).printed("");
        assertThat(sandbox.read("a.out") + sandbox.read("a.log")).isEqualTo("1\nsaid\n");
    }

    @Test
    void outputThatAResumeWasToldNotToKeepIsNotKeptByTheNext() {
        sandbox.salvo("run", "echo {}; false", ":::", "private").exited(1);
        sandbox.salvo("resume", "--keep-output", "none").exited(1);
        sandbox.salvo("resume").exited(1).printed("private\n");
        assertThat(sandbox.salvo("logs").stdout()).isEmpty();
    }
}
