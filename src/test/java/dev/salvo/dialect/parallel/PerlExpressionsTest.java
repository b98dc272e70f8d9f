package dev.salvo.dialect.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PerlExpressionsTest {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    private Result parallel(String command, String... values) {
        return sandbox.salvo(Stream.concat(Stream.of("parallel", "-j1", "--plus", command, ":::"), Stream.of(values))
                .toArray(String[]::new));
    }

    @Test
    void anExpressionIsEvaluatedOnceForAJobByOnePerl() {
        String count = "{= $_=++$n =}";
        sandbox.salvo("parallel", "-j1", "--tagstring", count, "echo " + count, ":::", "a", "b")
                .exited(0)
                .printed("1\t1\n2\t2\n");
        sandbox.salvo(
                        "parallel",
                        "--wd",
                        "d" + count,
                        "--results",
                        "r" + count,
                        "basename $PWD " + count,
                        ":::",
                        "a",
                        "b")
                .exited(0);
        assertThat(sandbox.read("r2")).isEqualTo("d\n");
        assertThat(sandbox.file("d2")).isDirectory();
    }

    @Test
    void aValueIsNeverPerlOrShellSource() {
        String value = "'; die; \"@{[die]} $(echo x)";
        parallel("echo {= $_.=$arg[1] =}", value).exited(0).printed(value + value + "\n");
    }

    @Test
    void uqHoldsOnlyForTheJobThatCallsIt() {
        parallel("printf '<%s>' {= uq() if /a/ =}", "a 1", "b 2").exited(0).printed("<a><1><b 2>");
    }

    @Test
    void aSkippedJobKeepsItsNumberAndIsNoFailure() {
        parallel("echo {#} {= $job->skip() if /b/ =}", "a", "b", "c").exited(0).printed("1 a\n3 c\n");
    }

    @Test
    void theTotalWaitsForTheEndOfStdin() {
        sandbox.salvoReading("a\nb\n", "parallel", "-j1", "--plus", "echo {##} {= $_=total_jobs() =}")
                .printed("2 2\n2 2\n");
    }

    @Test
    void aSyntaxErrorRunsNothing() {
        parallel("touch ran {= s/( =}", "a").exited(255).said("cannot use {= s/( =}", "not terminated");
        assertThat(sandbox.file("ran")).doesNotExist();
    }

    @Test
    void aFailedExpressionEndsTheRunAfterTheEarlierJobs() {
        parallel("echo {= die 'no' if /b/ =}", "a", "b", "c")
                .exited(255)
                .printed("a\n")
                .said("perl says: no");
        parallel("echo {= exit 3 =}", "a").exited(255).printed("").said("perl ended", "status 3");
        parallel("echo {= $job->other =}", "a").exited(255).said("does not provide $job->other()");
    }

    @Test
    void anExpressionCannotDisturbTheRepliesOrStdout() {
        parallel("echo {= $/=$\\='!'; print 'hello'; <STDIN>; next =}", "a", "b")
                .exited(0)
                .printed("a\nb\n")
                .said("hello!");
    }

    @Test
    void onlyOtherExpressionsThanSubstitutionsNeedPerl() {
        sandbox.environment.put("PATH", sandbox.work.toString());
        sandbox.environment.put("PARALLEL_SHELL", "/bin/sh");
        parallel("echo {= s/a/x/ =} {..} {%.c} {^^b} {0#}", "a.b.c").exited(0).printed("x.b.c a a.b a.B.c 1\n");
        parallel("echo {= $_=uc =}", "a").exited(255).said("needs perl");
    }

    @Test
    void aResumeStartsItsOwnPerl() {
        parallel("test {} = a -o -e go && echo {= $_=uc($_).seq().'/'.total_jobs() =}", "a", "b")
                .exited(1)
                .printed("A1/2\n");
        sandbox.write("go", "");
        sandbox.salvo("resume").exited(0).printed("B2/2\n");
    }
}
