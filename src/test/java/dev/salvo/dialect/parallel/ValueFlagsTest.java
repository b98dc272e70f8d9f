package dev.salvo.dialect.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ValueFlagsTest {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    /** The words are separated by spaces. */
    private Result parallel(String stdin, String words) {
        return sandbox.salvoReading(stdin, ("parallel -k " + words).split(" ", -1));
    }

    @Test
    void positionsCountThroughRaggedRowsAndSources() {
        parallel("a,b\nc\nd,e,f\n", "-C, echo {2} {-1} {4} :::: - ::: x").printed("b x\nx x\ne x x\n");
        parallel("a,b\nc\nd,e,f\n", "-C, -N2 echo {3} {-1}").printed("c c\nf f\n");
    }

    @Test
    void aRepeatedWordKeepsEachValueAsText() {
        parallel("a b\n$(id)\n'\n", "-N3 printf '<%s>' \"{#}:{}\"{1} {}.{.}")
                .exited(0)
                .printed("<1:a ba b><1:$(id)a b><1:'a b><a b.a b><$(id).$(id)><'.'>");
    }

    @Test
    void aRepeatedWordMayNotMakeAValueACommand() {
        for (String command : List.of("echo {}; true", "echo {}&& true", "echo {.}| cat", "sh -c 'echo {}; true'")) {
            parallel("a\nid\n", "-N2 " + command).exited(255).printed("").said("would run as a command");
        }
        parallel("a\nid\n", "-N2 echo {} ; echo '{};' {}\\; {1}; true").printed("a id\na; id; a; id; a\n");
        parallel("a\necho\n", "-N2 --raw echo {}; true").printed("a\n\n");
    }

    @Test
    void anExpressionRunsOnceForAJobWithoutValues() {
        parallel("a\nb\n", "-N0 printf '<%s>' {} {.} {=$_=seq()*2=}").printed("<2><4>");
        parallel("a\nb\n", "--pipe -N1 printf '<%s>' {} {=$_=seq()*2=}").printed("<><2><><4>");
    }

    @Test
    void theBarKnowsTheNumberOfBatchesFromTheFirst() {
        assertThat(parallel("", "-j1 --bar -n2 true ::: " + "x ".repeat(299) + "x")
                        .stderr()
                        .lines())
                .first()
                .asString()
                .contains("/150");
    }

    @Test
    void shuffledJobsAreNotResumedByTheirNumbers() {
        parallel("a\n", "--shuf --joblog log --resume echo").exited(0).printed("a\n");
        parallel("a\nb\n", "--shuf --joblog log --resume echo")
                .exited(255)
                .printed("")
                .said("salvo resume");
    }

    @Test
    void onlyTheLastBatchIsSpread() {
        parallel("1\n2\n3\n4\n5\n6\n7\n8\n", "-j2 -m -s 13 echo").printed("1 2 3 4\n5 6\n7 8\n");
    }

    @Test
    void anExpressionCountsTowardsTheLimitAsItsValue() {
        parallel("1\n2\n3\n", "-j1 -X -s 20 echo long-{=$_++=}").printed("long-2 long-3\nlong-4\n");
    }

    @Test
    void aValueThatIsTooLongEndsTheInput() {
        parallel("1\n2222222222\n3\n", "-j1 -s 10 echo")
                .exited(255)
                .printed("1\n")
                .said("2222222222", "-s");
    }

    @Test
    void aResumeWithOtherSlotsMakesTheSameJobs() {
        parallel("1\n2\n3\n4\n5\n", "-j2 -X test -e go && echo x{}").exited(2);
        sandbox.write("go", "");
        sandbox.salvo("resume", "-j1").exited(0).printed("x1 x2 x3\nx4 x5\n");
    }

    @Test
    void theNamesOfAHeaderAreColumnsOfTheResults() {
        parallel("id,file\n7,a\n", "-C, --header : echo {file} {size} :::: - ::: size S")
                .printed("a S\n");
        assertThat(sandbox.salvo("results", "--format", "csv").stdout()).contains("id,file,size", "7,a,S");
    }

    @Test
    void delimitersAndSeparatorsHaveEscapesAndClasses() {
        parallel("a  b:c\td", "-d \\072 -C [[:space:]]+ echo {2}{1}").printed("ba\ndc\n");
        parallel("xFy\n", "-C [[:xdigit:]] echo {2}{1}").printed("yx\n");
        parallel("x_1-y\n", "-C [[:^word:]] echo {2}{1}").printed("yx_1\n");
        // As in the original, an octal code has three digits or one.
        parallel("a\u00012b", "-d \\12 echo").printed("a\nb\n");
    }

    @Test
    void badOptionsAreRefusedBeforeAnyJob() {
        parallel("a\n", "-C ( echo").exited(255).printed("").said("not a regular expression");
        parallel("a\n", "--trim x echo").exited(255).printed("").said("--trim", "lr");
        parallel("a\n", "-n many echo").exited(255).printed("").said("-n", "whole number");
        parallel("a\n", "echo :::: - -").exited(255).printed("").said("two sources read stdin");
    }
}
