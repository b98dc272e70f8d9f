package dev.salvo.cli.option;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageWarningsTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @BeforeEach
    void writeInputs() {
        sandbox.write("s.csv", "Sample ID,fq\ns1,a.fq\n");
        sandbox.write("bash.sh", "#!/usr/bin/env bash\necho {}\n");
        sandbox.write("plain.sh", "#!/bin/sh\necho {}\n");
        sandbox.write("job.yaml", "command: echo drop {db}\nparams:\n  db: [prod]\n");
        sandbox.write("bare.yaml", "command: rm -r data/{}\n");
        sandbox.write("exists", "");
    }

    /** In the tables, ~ is a space within a word. */
    private Result run(String words) {
        return sandbox.salvo(Stream.of(("run " + words).split(" ", -1))
                .map(word -> word.replace('~', ' '))
                .toArray(String[]::new));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --tag {} wc -l ::: x                              | write --tag={}
            --shuffle 42 echo ::: x                           | write --shuffle=42
            --timestamps %T echo ::: x                        | write --timestamps=%T
            rm ::: x --dry-run                                | --dry-run is a value here
            echo~{} -j2 ::: x                                 | options go before the command
            echo~{} --timeout=1s ::: x                        | options go before the command
            --table s.csv --group-by sample~id echo~{fq}      | write {sample id}
            --stage-by 1 echo ::: x                           | write {1}
            --skip-existing out echo ::: x                    | the same for every row
            --sample 1 --chain-by {1} echo ::: a b            | may run without its earlier ones
            --shuffle --stage-by {1} echo ::: a b             | mixes the rows of all stages
            -n 2 --stage-by {1} echo ::: a b                  | rows of different stages
            -p seed=1 train~>~o/${seed}.txt                   | write {seed} without the $
            -p n=1 --env OUT=o/{name} train {n}               | {name} is no placeholder
            -p n=1 train {n} o/{n:03d}                        | {n:03d} is no placeholder
            --results r/{} echo ::: x                         | not a template
            --table s.csv cp~{fq}~out_{id}.txt                | {id} is no placeholder, and stays as it is. The names are {Sample ID}, {fq}
            -p lr=1 -p bs=2 train {lr} --bs {batch}           | {batch} is no placeholder
            -p lr=1 train {lr} _{lr:.2f}                      | {lr:.2f} is no placeholder
            echo~{}~of~{##} ::: x                             | {##} is no placeholder
            echo {=~s/a/b/~=} ::: x                           | {= s/a/b/ =} is no placeholder
            --table s.csv grep -E [ACGT]{2} {fq}              | write {{2}}
            -p d=a find {d} -exec rm {} +                     | write {{}}
            git -C {} diff HEAD@{1} ::: repo                  | write {{1}}
            --delimiter , echo ::: x                          | --delimiter applies only to --table
            --checkpoint exists echo ::: x                    | also the tasks that exists has
            --job job.yaml -p dbs=test                        | nothing uses -p dbs. Did you mean db?
            """)
    void aLikelyMistakeGetsAWarningAndStillRuns(String words, String warning) {
        assertThat(run("--dry-run " + words)
                        .exited(0)
                        .said("warning: ", warning)
                        .stdout())
                .isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"xargs", "parallel"})
    void aNewCommandWithTheDialectsPlaceholderGetsAWarning(String dialect) {
        sandbox.salvoReading("a\n", dialect, "-I%", "false", "%");
        sandbox.salvo("resume", "--", "false", "%").said("% stood for a value", "write {}");
        sandbox.salvoReading("a\n", dialect, "-I%", "false", "%");
        assertThat(sandbox.salvo("resume", "--", "printf", "%s", "{}")
                        .printed("a")
                        .stderr())
                .doesNotContain("warning");
        sandbox.salvoReading("a\n", dialect, "-I%", "false", "%");
        assertThat(sandbox.salvo("resume", "-I%", "--", "echo", "%")
                        .printed("a\n")
                        .stderr())
                .doesNotContain("warning");
    }

    @Test
    void aFileAfterPipeWithoutTheEqualsSignGetsAWarning() {
        run("--pipe s.csv wc -l").exited(0).said("write --pipe=s.csv");
        assertThat(run("--pipe wc -l").exited(0).stderr()).isEmpty();
    }

    @ParameterizedTest(name = "{0}")
    @ValueSource(
            strings = {
                "--tag {} --version ::: gcc",
                "--tag echo {} ::: x",
                "ls ::: --all -l",
                "-q rm ::: --dry-run",
                "-p f=x git -C {f} rev-parse HEAD^{tree}",
                "-p f=x sed /x/{p} {f}",
                "-p f=x perl -e \\p{Lu} {f}",
                "-p f=x find {f} -exec rm {{}} +",
                "-p f=x cp {2} {f} ::: a",
                "ssh {1}@{2} ::: a ::: b",
                "-p seed=1 seed={seed};~echo~$seed",
                "-p seed=1 --env seed={seed} echo~$seed",
                "-p PATH=1 echo~{PATH}~$PATH",
                "-n 2 --stage-by {#} echo ::: a b",
                "make -j 2 ::: all",
                "--group-by all echo ::: x y",
                "-p f=x awk~'{print}'~{f}",
                "-p f=x echo~${HOME}~{f}~{{f}}~{a,b}~a{3}",
                "-p f=x curl -w %{http_code} {f}",
                "-p f=x docker inspect -f {{.State}} {f}",
                "-p f=x echo~{f}~{{other}}",
                "-I % -p f=x echo % {other}",
                "echo {word} {} ::: x",
                "--script plain.sh ::: x",
                "--shell bash --script bash.sh ::: x",
                "--checkpoint new echo ::: x",
                "--job job.yaml -p db=test"
            })
    void anHonestUseGetsNone(String words) {
        assertThat(run("--dry-run " + words).exited(0).stderr()).isEmpty();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            --job bare.yaml                                   | has {}, and there are no values
            --job job.yaml -p DB=test                         | write -p db=
            --joblog s.csv --table s.csv echo~{fq}            | would overwrite
            --joblog ./s.csv echo ::: a :::: s.csv            | would overwrite
            --joblog plain.sh --script plain.sh ::: a         | would overwrite
            --joblog new --checkpoint new echo ::: a          | would overwrite
            -P4 echo                                          | In salvo that is -j
            --colsep , echo                                   | In salvo that is --table
            -r echo                                           | an empty input makes no tasks
            """)
    void whatCouldOnlyDoHarmIsRefused(String words, String message) {
        run(words).exited(2).printed("").said(message);
        assertThat(sandbox.read("s.csv")).startsWith("Sample ID");
        assertThat(sandbox.home).isEmptyDirectory();
    }

    @Test
    void aJobLogIsRefusedOverAnInputNamedFromHome() {
        sandbox.environment.put("HOME", sandbox.work.toString());
        sandbox.salvo("run", "--joblog", "s.csv", "-p", "x=lines:~/s.csv", "echo {x}")
                .exited(2)
                .said("would overwrite");
    }

    @Test
    void aJobLogMayBeTheTableOfTheRunThatReplacesIt() {
        run("--joblog log echo ::: a").exited(0);
        run("--joblog log --table log echo~again~{task}").exited(0).printed("again 1\n");
    }

    @Test
    void aJobWithoutValuesMayGiveADefault() {
        sandbox.write("default.yaml", "command: echo {|default/none/} {#}\n");
        run("--job default.yaml").exited(0).printed("none 1\n");
    }

    @Test
    void aResumeCanGoOnPastATaskThatAlwaysFails() {
        run("-j1 --halt soon echo~{};~test~{}~!=~b ::: a b c").exited(1).printed("a\nb\n");
        sandbox.salvo("resume").exited(1).printed("b\n");
        sandbox.salvo("resume", "--halt", "never").exited(1).printed("b\nc\n");
    }

    @Test
    void noResumeIsSuggestedWhereNoneCouldHelp() {
        assertThat(sandbox.salvoReading("a\nb\0c\n", "run", "echo")
                        .exited(2)
                        .printed("a\n")
                        .stderr())
                .doesNotContain("salvo resume");
        assertThat(sandbox.salvo("resume").exited(1).said("cut off").stderr()).doesNotContain("salvo resume");
    }

    @Test
    void aCheckpointIsNotTakenForARunsId() {
        sandbox.salvo("resume", "exists").exited(2).said("give its original command again");
    }
}
