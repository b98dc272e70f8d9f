package dev.salvo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.Records;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Wait;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ResultsTest {
    @RegisterExtension
    Sandbox box = new Sandbox();

    /** The words have no spaces. */
    private Result results(String words) {
        List<String> all = new ArrayList<>(List.of("results"));
        all.addAll(List.of(words.split(" ", -1)));
        return box.salvo(all.toArray(String[]::new));
    }

    @Test
    void takesEachTasksLastAttemptAndFindsColumnsThatOnlyLaterTasksHave() {
        box.write("1", "{\"a\": 1.50}\n\n");
        box.write("2", "{\"a\": 7}\n");
        box.salvo("run", "-p", "n=1..3", "cat {n}; test {n} = 1 || test -e fixed")
                .exited(1);
        results("--failed --columns task,status,exit,a")
                .printed("task\tstatus\texit\ta\n2\tfailed\t1\t7\n3\tfailed\t1\t\n");

        box.write("fixed", "");
        box.write("2", "{\"a\": 8}\nbye\n");
        box.write("3", "{\"b\": \"7\", \"list\": [1], \"ok\": true, \"a\": null}");
        box.salvo("resume").exited(0);
        assertThat(box.salvo("results").lines().get(0)).isEqualTo("task\tn\tstatus\texit\tseconds\ta\tb\tok");
        results("--format json --columns task,n,a,b,ok").exited(0).printed("""
                [
                {"task":1,"n":"1","a":1.50,"b":null,"ok":null},
                {"task":2,"n":"2","a":null,"b":null,"ok":null},
                {"task":3,"n":"3","a":null,"b":"7","ok":true}
                ]
                """);
        box.salvo("rerun", "--task", "3").exited(0);
        results("--where n=3 --columns task,n,b").printed("task\tn\tb\n3\t3\t7\n");
        results("--task 9 --format json").exited(0).printed("[\n]\n").said("none was chosen");
    }

    @Test
    void capturesTheLastMatchOfStdoutOrElseOfStderr() {
        box.salvo("run", "-p", "n=1", "printf 'a=1\\ra=2 a=3\\r\\nend\\n'; echo a=4 b=5 >&2")
                .exited(0);
        results(
                        "--capture a=a=(\\d) --capture b=b=(.) --capture c=c=(.) --capture d=(.*) --capture e=e.d --columns a,b,c,d,e")
                .printed("a\tb\tc\td\te\n3\t5\t\tend\tend\n");
    }

    @Test
    void aParameterKeepsItsNameWhenColumnsClash() {
        box.salvo(
                        "run",
                        "-p",
                        "task=qa",
                        "-p",
                        "count=2",
                        "-p",
                        "seed=1",
                        "printf '\\173\"Task\": 1, \"exit\": 2, \"\": 3}'; : {task} {count} {seed}")
                .exited(0);
        assertThat(box.salvo("results").lines().get(0))
                .isEqualTo("salvo_task\ttask\tcount\tseed\tstatus\texit\tseconds\toutput_Task\toutput_exit\toutput_");
        assertThat(results("--mean-over seed").lines().get(0))
                .startsWith("task\tcount\t")
                .endsWith("\tsalvo_count");
        results("--capture seed=(.)").exited(2).printed("").said("has a column seed already");
    }

    @Test
    void tsvAndJsonGiveTheSameValuesToTheNextRun() {
        List<String> values = List.of("a\tb", "two\nlines", "\"q\" r", " pad ", "=1+1", "007", "x,y;z", "back\\slash");
        List<String> words = new ArrayList<>(List.of("run", "true", ":::"));
        words.addAll(values);
        box.salvo(words.toArray(String[]::new)).exited(0);
        String run = Records.latest(box).id();
        for (String format : List.of("tsv", "json")) {
            box.salvoReading(
                            results(run + " --format " + format).stdout(),
                            "run",
                            "-k",
                            "--table",
                            "-",
                            "printf '%s|' {2}")
                    .exited(0)
                    .printed(String.join("|", values) + "|");
        }
    }

    @Test
    void textStaysTextInCsvAndOnATerminal() {
        box.salvo("run", "echo x=-1.50; : {}", ":::", "=1+1", "007", "0.1", "1.10", "a,\033[2J", "日本")
                .exited(0);
        results("--format csv --capture x=x=(.*) --columns 1,x")
                .printed(
                        "1,x\r\n'=1+1,-1.50\r\n'007,-1.50\r\n0.1,-1.50\r\n'1.10,-1.50\r\n\"a,\\x1b[2J\",-1.50\r\n日本,-1.50\r\n");
        results("--format table --task 5,6 --columns 1,task")
                .printed("1          task\na,\\x1b[2J     5\n日本          6\n");
    }

    @Test
    void sortsNumbersBeforeTextAndEmptyCellsInBothDirections() {
        box.salvo("run", "true", ":::", "nan", "10", "", "9007199254740993", "9007199254740992", "-1e-3", "9", "b")
                .exited(0);
        assertThat(results("--sort 1 --columns task").lines())
                .containsExactly("task", "6", "7", "2", "5", "4", "8", "1", "3");
        assertThat(results("--sort 1 --reverse --columns task").lines())
                .containsExactly("task", "4", "5", "2", "7", "6", "1", "8", "3");
    }

    @Test
    void meansLeaveOutFailuresAndShowWhatDiverged() {
        box.salvo(
                        "run",
                        "-p",
                        "m=a,b,c,d",
                        "-p",
                        "s=0.1,0.2",
                        "case {m}{s} in b0.1) echo NaN;; c0.1) echo 9; false;; d0.1) ;; *) echo {s};; esac")
                .exited(1);
        results("--capture x=(.+) --mean-over s")
                .exited(0)
                .printed("m\tx\tx_sd\tcount\na\t0.15\t0.0707107\t2\nb\tNaN\tNaN\t2\nc\t0.2\t\t1\nd\t0.2\t\t2\n")
                .said("leave out 1 task", "no number for x");
        results("--mean-over s,m --columns count").printed("count\n7\n");
    }

    @Test
    void aCheckpointsTableHasTheLastAttemptOfEachTaskInAnyRun() {
        String script = "echo v={n}; test {n} != 2 || test -e fixed";
        box.write("t.csv", "n\n1\n2\n");
        box.salvo("run", "--checkpoint", "c", "--table", "t.csv", script).exited(1);
        String first = Records.latest(box).id();
        results("--checkpoint c --failed --columns n").printed("n\n2\n");
        box.write("fixed", "");
        box.write("t.csv", "n\n3\n2\n1\n");
        box.salvo("run", "--checkpoint", "c", "--table", "t.csv", script).exited(0);

        String all = "--checkpoint c --capture v=v=(.) --columns task,n,status,v";
        results(all)
                .exited(0)
                .printed("task\tn\tstatus\tv\n1\t1\tsucceeded\t1\n2\t2\tsucceeded\t2\n3\t3\tsucceeded\t3\n");
        results("--checkpoint c --failed --columns n").printed("n\n");
        results("--checkpoint c --where n=1 --where n=3 --columns task").printed("task\n1\n3\n");
        results("--columns n").printed("n\n2\n3\n").said("salvo results --checkpoint");

        box.salvo("prune", first).exited(0);
        results(all + " --task 1")
                .exited(1)
                .printed("task\tn\tstatus\tv\n1\t1\tsucceeded\t\n")
                .said("not in the history");
    }

    @Test
    void showsListsAsJsonAndSecretsMasked() {
        box.salvo("run", "-p", "g=a", "-p", "n=1,2", "--group-by", "{g}", "echo {g} {n}")
                .exited(0);
        assertThat(results("--format json --columns n").stdout()).contains("{\"n\":[\"1\",\"2\"]}");

        box.salvo("run", "-p", "pw=hunter2,sesame", "-p", "s=7", "--secret", "pw", "echo is {pw} {s}")
                .exited(0);
        results("--where pw=sesame --capture x=is.(\\S+) --columns task,pw,x").printed("task\tpw\tx\n2\t***\t***\n");
        results("--mean-over s").said("differ only in a secret");
        box.salvo("run", "--checkpoint", "c", "-p", "pw=sesame", "--secret", "pw", "true {pw}")
                .exited(0);
        results("--where pw=sesame").exited(2).said("is a secret");
    }

    @Test
    void saysWhenFiguresMayBeMissing() {
        box.salvo("run", "--keep-output", "none", "-p", "n=1", "echo {n}").exited(0);
        box.salvo("results").exited(0).said("no output of 1 task");
        results("--capture x=(.)").exited(1).said("no output of 1 task");
        results("--sort loss").exited(2).said("no column 'loss'", "no output of 1 task");

        box.salvo("run", "-p", "n=30000", "echo first=1; seq {n}").exited(0);
        assertThat(results("--capture x=(.+) --columns x").printed("x\n30000\n").stderr())
                .isEmpty();
        results("--capture x=first=(.) --columns x").printed("x\n1\n").said("may be missing or out of date");
    }

    @Test
    void showsTheWholeLinesOfARunningTask() {
        CompletableFuture<Result> run = CompletableFuture.supplyAsync(
                () -> box.salvo("run", "-p", "n=1", "printf 'x={n}\\nx=2'; until [ -e go ]; do sleep 0.02; done"));
        try {
            Wait.until(
                    "the figure shows",
                    () -> results("--capture x=x=(.) --columns n,status,exit,x")
                            .stdout()
                            .endsWith("1\trunning\t\t1\n"));
        } finally {
            box.write("go", "");
            run.join().exited(0);
        }
        results("--capture x=x=(.) --columns x").printed("x\n2\n");
    }

    @Test
    void refusesBadOptionsBeforeItPrints() {
        box.salvo("run", "-p", "seed=1", "true {seed}").exited(0);
        box.write("text", "not a checkpoint");
        results("--columns sed").exited(2).printed("").said("Did you mean 'seed'?");
        results("--mean-over exit").exited(2).said("no parameter 'exit'");
        results("--reverse").exited(2).said("--sort task");
        results("--capture (.*)").exited(2).said("NAME=REGEX");
        results("--capture a=(").exited(2).said("not a regular expression");
        results("--capture a=b --capture a=c").exited(2).said("two figures");
        results("--checkpoint none").exited(2).said("there is no checkpoint");
        results("--checkpoint text " + Records.latest(box).id()).exited(2).said("not both");
        assertThat(results("--checkpoint text").printed("").exit()).isNotZero();
        assertThat(box.read("text")).isEqualTo("not a checkpoint");
    }
}
