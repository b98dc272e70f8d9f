package dev.salvo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.Salvo;
import dev.salvo.cli.planning.PreparedRun;
import dev.salvo.config.JobFolder;
import dev.salvo.history.Origin;
import dev.salvo.history.Records;
import dev.salvo.run.Runner;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RerunTest {
    @RegisterExtension
    Sandbox box = new Sandbox();

    @Test
    void aRerunOfTheFailuresStandsAlone() throws IOException {
        box.write("values", "a\nb\nc\nd\ne\n");
        box.write("a", "");
        box.write("c", "");
        box.salvo("run", "-k", "echo {#} {}; test -e {}", "::::", "values").exited(1);
        String old = Records.latest(box).id();
        Files.delete(box.file("values"));

        box.write("b", "");
        box.salvo("rerun", "--failed").exited(1).printed("2 b\n4 d\n5 e\n");
        box.salvo("prune", old).exited(0);
        assertThat(box.salvo("status").stdout()).contains("3: 1 succeeded, 2 failed", "rerun of    " + old, "task 4");
        box.write("d", "");
        box.salvo("resume").exited(1).printed("4 d\n5 e\n");
        box.write("e", "");
        box.salvo("resume").exited(0).printed("5 e\n");
        assertThat(box.salvo("status").stdout()).contains("3: 3 succeeded\n");
        box.salvo("rerun", "--", "echo mended {#} {}").exited(0).printed("mended 2 b\nmended 4 d\nmended 5 e\n");
        box.salvo("rerun", "--task", "1..4", "--where", "1=d").exited(0).printed("mended 4 d\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--shuffle", "--batch=2", "--group-by={n}", "--stage-by={s}"})
    void arrangedRowsKeepTheirNumbers(String option) {
        List<String> first = box.salvo("run", "-k", option, "-p", "s=x,y,z", "-p", "n=1..4", "echo {#} {s} {n}")
                .exited(0)
                .lines();
        assertThat(box.salvo("rerun", "--task", "4,2").exited(0).lines()).containsExactly(first.get(1), first.get(3));
    }

    @Test
    void whereWantsEachParameterAndAnyOfItsValues() {
        box.write("t.csv", "Host,port\na,1\nb,2\nc,2\nd,2\n");
        box.salvo("run", "--table", "t.csv", "true {#} {Host}").exited(0);
        String id = Records.latest(box).id();
        box.salvo("rerun", "--dry-run", "--where", "host=a", "--where", "1=c", "--where", "Host=d", "--where", "port=2")
                .exited(0)
                .printed("true 3 c\ntrue 4 d\n");
        box.salvo("rerun", "--where", "hots=a").exited(2).said("no parameter 'hots'", "Host, port");
        box.salvo("rerun", "--where", "a").exited(2).said("--where: give a parameter and a value");
        box.salvo("rerun", "--task", "5").exited(2).said("no task of run " + id + " matches");
        box.salvo("rerun", "--failed").exited(0).said("has no failed task");
        box.salvo("rerun", "--shuffle").exited(2).said("would change the rows");
        box.salvo("rerun", "--", "echo {prot}").exited(2);
        assertThat(Records.latest(box).id()).isEqualTo(id);
    }

    @Test
    void aSelectionDoesNotExpandTheRowsAfterIt() {
        box.salvo("run", "-j1", "--halt", "now", "-p", "a=1..1000000", "-p", "b=1..100000", "test {a}.{b} != 1.3")
                .exited(1);
        box.salvo("rerun", "--failed", "--", "echo {#} {a} {b}").exited(0).printed("3 1 3\n");
    }

    @Test
    void aCheckpointsNumbersAreKept() {
        String script = "echo {#} {}; test {} = a";
        box.salvoReading("a\nb\n", "run", "-k", "--checkpoint", "c", script).exited(1);
        box.salvoReading("c\nb\na\n", "run", "-k", "--checkpoint", "c", script).printed("3 c\n2 b\n");
        String id = Records.latest(box).id();
        box.salvo("rerun", id, "--failed").exited(1).printed("3 c\n2 b\n");
        box.salvo("rerun", id).exited(1).printed("3 c\n2 b\n1 a\n");
        box.salvo("resume").exited(1).printed("3 c\n2 b\n");
        box.salvo("rerun", "--task", "1").exited(0).printed("1 a\n");
    }

    @Test
    void aSucceededCheckpointIsRefusedOnlyIfItsValuesAreGone() {
        box.salvoReading("a\n", "run", "--checkpoint", "c", "echo {#} {}").exited(0);
        box.salvo("rerun").exited(2).said("are gone", "original command");
        box.salvo("run", "--checkpoint", "c", "echo {#} {}", ":::", "b").printed("2 b\n");
        box.salvo("rerun").exited(0).printed("2 b\n");
    }

    @Test
    void chosenTasksCanSucceedThoughTheInputWasCutOff() throws IOException {
        try (PipedOutputStream endless = new PipedOutputStream()) {
            InputStream stdin = new PipedInputStream(endless);
            endless.write("a\n".getBytes(UTF_8));
            OutputStream discard = OutputStream.nullOutputStream();
            Caller caller = new Caller(box.work, box.environment, stdin, discard, discard, Console.NONE);
            assertThat(Salvo.cli().run(List.of("run", "--halt", "now", "false"), caller))
                    .isEqualTo(1);
        }
        String id = Records.latest(box).id();
        box.salvo("rerun", id, "--", "echo").exited(1).printed("a\n").said("cut off");
        box.salvo("rerun", id, "--failed", "--", "echo")
                .exited(0)
                .printed("a\n")
                .said("is incomplete");
    }

    @Test
    void aTaskThatIsSkippedForItsOutputIsMentioned() {
        box.salvo("run", "--output", "o/{}", "echo {#} | tee {output}", ":::", "a", "b")
                .exited(0);
        box.salvo("rerun", "--task", "2").exited(0).printed("").said("skipped 1 task", "--remake");
        box.salvo("rerun", "--remake").exited(0).printed("2\n");
    }

    @Test
    void theJobLogGrowsAndANeededVariableIsMissed() {
        box.environment.put("WORD", "w");
        box.salvo("run", "--joblog", "log", "echo $WORD {}", ":::", "a", "b").exited(0);
        box.environment.remove("WORD");
        box.salvo("rerun").exited(2).said("$WORD", "--force");
        box.salvo("rerun", "--force", "--task", "2").exited(0).printed("b\n");
        assertThat(box.lines("log")).hasSize(3);
    }

    @Test
    void statusShowsTheCommandLineWithoutSecretsAndWhereKnowsThem() {
        String script = "echo {user} {#}; : {pw} {3}";
        box.salvo("run", "-p", "user=ann", "-ppw=hunter2,x\\,y", "--secret=pw", "--secret=3", script, ":::", "sesame")
                .exited(0);
        assertThat(box.salvo("status").stdout())
                .contains("original    salvo run -p user=ann '-ppw=***' --secret=pw --secret=3 '" + script
                        + "' ::: '***'\n");
        box.salvo("rerun", "--where", "pw=***").exited(2);
        box.salvo("rerun", "--where", "pw=hunter2").exited(0).printed("ann 1\n");
        assertThat(box.salvo("status", "--json").stdout())
                .contains("\"arguments\":[\"run\",")
                .doesNotContain("hunter2", "sesame");

        box.write("t.csv", "a,b\n1,2\n");
        box.salvo("run", "--table", "t.csv", "-p", "pw=hunter2", "--secret", "pw", "true")
                .exited(0);
        assertThat(box.salvo("status").stdout()).contains("'pw=***'").doesNotContain("hunter2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lup echo @a,b@", "brun -f x:list:a,b -- echo {x}", "ppll -j1 echo", "pll echo_{}"})
    void aDialectsRunIsRepeatedAndItsCommandLineShown(String line) {
        List<String> words = new ArrayList<>();
        for (String word : line.split(" ", -1)) {
            words.add(word.replace('_', ' '));
        }
        List<String> first = box.salvoReading("a\nb\n", words.toArray(String[]::new))
                .exited(0)
                .lines();
        assertThat(first).hasSize(2);
        assertThat(box.salvo("status").stdout()).contains("original    salvo " + words.get(0) + " ");
        assertThat(box.salvo("rerun").exited(0).lines()).containsExactlyInAnyOrderElementsOf(first);
        assertThat(box.salvo("rerun", "--task", "2", "--", "echo new {#} {1}")
                        .exited(0)
                        .stdout())
                .endsWith("new 2 b\n");
    }

    @Test
    void aJobsNameMeansItsLatestRunUnlessItIsPartOfOneId() {
        box.write("../home/salvo/jobs/nightly.yaml", "command: echo $SALVO_JOB $SALVO_FIRE_TIME\n");
        Origin fired = new Origin("nightly", Instant.parse("2026-01-01T00:00:00Z"));
        try (PreparedRun run = PreparedRun.of(new JobFolder(box.caller()).find("nightly"), box.caller())
                .orElseThrow()) {
            new Runner(box.caller(), false, fired).start(run.plan(), run.inputs(), null, true);
        }
        box.salvo("rerun", "nightly").exited(0).printed("nightly 2026-01-01T00:00:00Z\n");
        String rerun = Records.latest(box).id();
        box.salvo("run", "true", ":::", "a").exited(0);
        String other = Records.latest(box).id();
        assertThat(box.salvo("status", "nightly").stdout()).contains("run         " + rerun);
        assertThat(box.salvo("runs", "--job", "nightly").lines()).hasSize(3).noneMatch(line -> line.contains(other));

        String end = other.substring(other.length() - 4);
        box.write("../home/salvo/jobs/" + end + ".yaml", "command: echo\n");
        box.salvo("run", "--job", end).exited(0);
        assertThat(box.salvo("status", end).said("is taken as part of the id").stdout())
                .contains("run         " + other);
    }
}
