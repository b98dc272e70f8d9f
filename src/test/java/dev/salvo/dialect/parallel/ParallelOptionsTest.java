package dev.salvo.dialect.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.cli.flag.Option;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ParallelOptionsTest {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    private Result dryRun(String line) {
        return sandbox.salvo(("parallel --dry-run " + line).split(" ", -1));
    }

    @Test
    void aPrefixMeansWhatItMeansToTheOriginal() {
        dryRun("--KEEP --j 1 --willc --basenameext @ echo @ ::: d/a.b")
                .exited(0)
                .printed("echo a\n");
        dryRun("--tm x echo ::: a").exited(255).said("--tm is ambiguous", "--tmpdir", "--tmux");
        dryRun("--semaphoren x echo ::: a").exited(255).said("not support", "--semaphore-name");
        dryRun("--keep-ordre echo ::: a").exited(255).said("unknown option --keep-ordre", "--keep-order");
        sandbox.salvoReading("a b", "xargs", "--max-a=1").exited(0).printed("a\nb\n");
        sandbox.salvo("xargs", "--max=1").exited(1).said("ambiguous");
    }

    @Test
    void everyNameOfAnOptionThatSalvoLacksIsRefusedByName() {
        List<String> declared = new ParallelCommand()
                .syntax().options().stream()
                        .map(Option::names)
                        .flatMap(List::stream)
                        .toList();
        List<String> lacking = GnuParallel.OPTIONS.all().stream()
                .filter(names -> names.stream().noneMatch(declared::contains))
                .flatMap(List::stream)
                .toList();
        assertThat(lacking).contains("--tmux", "--sql", "-M");
        for (String name : lacking) {
            dryRun(name + " echo ::: a").exited(255).printed("").said("not support the option " + name + ".");
        }
    }

    @Test
    void aValueMayBeGluedOrLeftOut() {
        dryRun("-kI=x echo =x ::: a").printed("echo a\n");
        dryRun("-i -k echo {} ::: a").printed("echo a\n");
        dryRun("-i @ echo @ {} ::: a").printed("echo a {}\n");
        dryRun("-I @ -i -k echo @ {} ::: a").printed("echo a {}\n");
        sandbox.salvo("parallel", "-I", "", "echo", ":::", "a").exited(255).said("-I: some text");
    }

    @Test
    void laterDefaultsOverrideEarlierOnes() {
        sandbox.environment.put("PARALLEL_HOME", "settings");
        sandbox.write("settings/config", "# a comment\n-I A\n--er 'B'\n");
        sandbox.write("settings/other", "-I C\n");
        String command = "echo A B C D ::: x.y";
        dryRun(command).printed("echo x.y x C D\n");
        dryRun("-J other " + command).printed("echo A B x.y D\n");
        sandbox.environment.put("PARALLEL", "-I D nice");
        dryRun(command).printed("nice echo A x C x.y\n");
        dryRun("-I C -- " + command).printed("nice echo A x x.y D\n");
        dryRun("--plain " + command).printed("echo A B C D x.y\n");
    }

    @Test
    void aFaultInTheDefaultsNamesItsPlace() {
        dryRun("-J absent echo ::: a").exited(255).said("cannot read absent");
        for (String faulty : List.of("--tmux", "-I 'x", "-j")) {
            sandbox.environment.put("PARALLEL", faulty);
            dryRun("echo ::: a").exited(255).printed("").said("$PARALLEL: ");
        }
    }

    @Test
    void onlyThisMachineIsALogin() {
        dryRun("-S 3/: -j-1 echo {%} ::: a b c").printed("echo 1\necho 2\necho 1\n");
        sandbox.write("hosts", "# ours\n:\nelsewhere.invalid\n");
        Stream.of("-S :,elsewhere.invalid", "--slf hosts")
                .forEach(option -> dryRun(option + " echo ::: a").exited(255).said("SSH", "elsewhere.invalid"));
    }

    @Test
    void theVersionNamesBothPrograms() {
        assertThat(dryRun("--version").exited(0).stdout()).contains("(salvo)", "GNU parallel 20221122");
        dryRun("--minversion 20200101").exited(0).printed("20221122\n");
        dryRun("--minversion 20990101").exited(255);
        dryRun("--citation").exited(0).printed("");
    }
}
