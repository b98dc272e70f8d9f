package dev.salvo.dialect.parallel;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CommandFlagsTest {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    private Result parallel(String... words) {
        return sandbox.salvo(
                Stream.concat(Stream.of("parallel", "-j1"), Stream.of(words)).toArray(String[]::new));
    }

    private Result dryRun(String... words) {
        return parallel(Stream.concat(Stream.of("--dry-run"), Stream.of(words)).toArray(String[]::new));
    }

    @Test
    void aBareValueIsWrittenAsTheOriginalWritesIt() {
        dryRun("echo", ":::", "'", "'a'", "''").printed("echo \"'\"\necho \"'\"'a'\"'\"\necho \"'\"''\"'\"\n");
        dryRun("ls ~{} $a{} {3}/x{3} {1 .}", ":::", "b.c").printed("ls ~b.c $ab.c /x b\n");
    }

    @Test
    void digitsBeforeARedirectionStayAValue() {
        parallel("echo {}>out; cat out", ":::", "7").exited(0).printed("7\n");
    }

    @Test
    void onlyANameAfterADollarSignIsExpanded() {
        sandbox.environment.put("FRUIT", "fig");
        parallel("echo ${} \"${}\"", ":::", "FRUIT", "(echo x)").exited(0).printed("fig fig\n$(echo x) $(echo x)\n");
    }

    @Test
    void rawQuotesBlindlyExceptForWhatIsMeantAsCode() {
        dryRun("--raw", "echo \"{}\" '{}' {= uq() =}", ":::", "a b").printed("echo \"'a b'\" ''a b'' a b\n");
    }

    @Test
    void aValueIsNeverAppendedAsACommandOfItsOwn() {
        parallel("echo a\n  ", ":::", "b").exited(0).printed("a b\n");
        parallel("echo a \\\n", ":::", "b").exited(0).printed("a b\n");
    }

    @Test
    void quotedWordsAreQuotedWithTheirValues() {
        dryRun("-q", "echo", "x{}y z", "{3}", "{=1", "s/a/b/", "=}", ":::", "a b", ":::", "c")
                .printed("echo 'xa b' 'cy z' '' 'b b'\n");
        dryRun("-qN0", "echo", ":::", "a").printed("echo\n");
    }

    @Test
    void aResumeKeepsTheQuotingAndTheVariables() {
        String script = "test -e ok && echo \"$PARALLEL_SEQ $SLOT $1\"";
        parallel("-q", "--process-slot-var", "SLOT", "sh", "-c", script, "_", ":::", "it's")
                .exited(1);
        sandbox.write("ok", "");
        sandbox.salvo("resume").exited(0).printed("1 0 it's\n");
    }

    @Test
    void echoPrintsWhatBashWouldPrint() {
        sandbox.environment.put("PARALLEL_SHELL", "bash");
        parallel("echo", ":::", "a  b", "--version", "-n", "c\\td").exited(0).printed("a  b\n--version\nc\\td\n");
        sandbox.environment.put("BASH_FUNC_echo%%", "() { printf '<%s>' \"$1\"; }");
        parallel("echo", ":::", "a").exited(0).printed("<a>");
    }

    @Test
    void aStartupFileOfBashCanReplaceAProgram() {
        sandbox.environment.put("PARALLEL_SHELL", "bash");
        sandbox.environment.put("BASH_ENV", "./startup");
        sandbox.write("startup", "basename() { echo \"mine $1\"; }\n");
        parallel("basename", ":::", "a").exited(0).printed("mine a\n");
    }

    @Test
    void aShellThatIsMissingOrForeignIsExplained() {
        sandbox.environment.put("PARALLEL_SHELL", "./fish");
        parallel("echo", ":::", "a").exited(255).said("PARALLEL_SHELL", "no program");
        sandbox.bash("ln -s /bin/false fish").exited(0);
        parallel("echo", ":::", "a b").exited(0).printed("a b\n");
        parallel("echo {} | cat", ":::", "a").exited(255).said("cannot quote values for ./fish");
        sandbox.bash("ln -s /bin/false nu").exited(0);
        sandbox.environment.put("PARALLEL_SHELL", "./nu");
        parallel("-q", "echo", ":::", "a").exited(255).said("cannot quote values for ./nu");
    }
}
