package dev.salvo.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.Records;
import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Terminal;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrashIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void killedAtRandomMomentsARunLosesNoTaskAndRepeatsOnlyTheLatest() throws Exception {
        int tasks = 400;
        Random random = new Random(20260227);
        sandbox.write(
                "values",
                IntStream.rangeClosed(1, tasks).mapToObj(n -> n + "\n").collect(Collectors.joining()));
        String command =
                "exec salvo run -j3 'echo {} >> started; sleep 0.02; echo {} $(date +%s%N) >> ended' :::: values";
        int kills = 5;
        for (int kill = 0; kill < kills; kill++) {
            int startedBefore = sandbox.lines("started").size();
            int endedBefore = sandbox.lines("ended").size();
            Running salvo = sandbox.start(command);
            sandbox.awaitLines("started", startedBefore + 1 + random.nextInt(60));
            salvo.signal("KILL").finish();
            assertLatestOnlyAreUnrecorded(endedBefore);
            Files.deleteIfExists(sandbox.file("values"));
            command = "exec salvo resume -j" + (1 + random.nextInt(8));
        }
        List<Long> recorded = Records.succeededTasks(sandbox);
        int startedBefore = sandbox.lines("started").size();
        sandbox.bash("salvo resume -j16").exited(0);

        assertThat(Records.succeededTasks(sandbox))
                .containsExactlyInAnyOrderElementsOf(
                        LongStream.rangeClosed(1, tasks).boxed().toList());
        assertThat(sandbox.lines("ended").stream()
                        .map(line -> line.split(" ", -1)[0])
                        .distinct())
                .hasSize(tasks);
        assertThat(sandbox.lines("started").stream().skip(startedBefore).map(Long::valueOf))
                .doesNotContainAnyElementsOf(recorded.isEmpty() ? List.of(0L) : recorded);
        assertThat(Records.query(sandbox, "SELECT JOB_NAME FROM BATCH_JOB_INSTANCE"))
                .containsExactly("salvo");
        assertThat(Records.query(sandbox, "SELECT STATUS FROM BATCH_JOB_EXECUTION ORDER BY JOB_EXECUTION_ID"))
                .hasSize(kills + 1)
                .endsWith("FAILED", "COMPLETED");
    }

    /** Commits keep the order of results, so what is unrecorded must be the tail of what ended. */
    private void assertLatestOnlyAreUnrecorded(int endedBefore) {
        Set<Long> recorded = new HashSet<>(Records.succeededTasks(sandbox));
        Map<Long, Long> endByTask = new HashMap<>();
        sandbox.lines("ended").stream()
                .skip(endedBefore)
                .map(line -> line.split(" ", -1))
                .forEach(fields -> endByTask.put(Long.valueOf(fields[0]), Long.valueOf(fields[1])));
        long lastRecordedEnd = recorded.stream()
                .mapToLong(task -> endByTask.getOrDefault(task, 0L))
                .max()
                .orElse(0);
        assertThat(endByTask.keySet().stream()
                        .filter(task -> !recorded.contains(task) && endByTask.get(task) < lastRecordedEnd))
                .hasSizeLessThanOrEqualTo(8);
    }

    @Test
    void aResultReachesTheDiskWhileTheRunGoesOn() {
        Running salvo = sandbox.start("exec salvo run -j1 'echo {} >> log; test {} = a -o -e go || sleep 600' ::: a b");
        sandbox.awaitLines("log", 2);
        Records.awaitSuccesses(sandbox, 1);
        salvo.signal("KILL").finish();
        sandbox.bash("touch go; salvo resume").exited(0);
        assertThat(sandbox.lines("log")).containsExactly("a", "b", "b");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            an ordinary task             | salvo run                 | salvo resume | exec sh task
            one that ignores SIGTERM     | salvo run --kill-after 0.1 | salvo resume | trap "" TERM; exec sh task
            one without an environment   | salvo run                 | salvo resume | exec env -i sh task
            one whose parent has gone    | salvo run                 | salvo resume | sh task & if [ -e go ]; then wait $!; else while kill -0 $PPID; do sleep 0.01; done; fi
            one of a checkpoint's runs   | salvo run --checkpoint c  |              | exec sh task
            """)
    void aTaskThatSurvivedNeverRunsBesideItsRerun(String what, String first, String again, String script) {
        sandbox.write("task", "exec 9>lock; flock -n 9 || exit 7; echo $$ >> pids; test -e go || exec sleep 600");
        String command = first + " -p n=1 '" + script + "'";
        Running salvo = sandbox.start("exec " + command);
        sandbox.awaitLines("pids", 1);
        salvo.signal("KILL").finish();
        long survivor = Long.parseLong(sandbox.lines("pids").get(0));
        assertThat(Sandbox.stateOf(survivor)).isNotEqualTo('X');

        sandbox.bash("touch go; " + (again == null ? command : again)).exited(0).said("still running from before");
        assertThat(Sandbox.stateOf(survivor)).isEqualTo('X');
    }

    @Test
    void endingASurvivorOnTheTerminalSparesTheScriptThatSharesItsProcessGroup() {
        Terminal terminal = sandbox.terminal(80, """
                salvo run -i -p n=1 'test -e go || { echo $$ > pid; kill -9 $PPID; exec sleep 600; }'
                echo salvo has gone; read line; echo the script goes on
                """);
        terminal.await("salvo has gone");
        sandbox.bash("touch go; salvo resume").exited(0).said("ended 1 task");
        assertThat(Sandbox.stateOf(Long.parseLong(sandbox.read("pid").strip()))).isEqualTo('X');
        assertThat(terminal.type("\n").finish().stdout()).contains("the script goes on");
    }

    @Test
    void outputThatWasHeldBackIsPrintedFirstAndOnce() {
        Running salvo =
                sandbox.start("exec salvo run -k -j2 'test {} != 1 -o -e go || sleep 600; echo {}' ::: 1 2 3 4");
        Records.awaitSuccesses(sandbox, 3);
        salvo.signal("KILL").finish().printed("");
        sandbox.bash("touch go; salvo resume").exited(0).printed("2\n3\n4\n1\n");
        sandbox.bash("salvo resume").exited(0).printed("");
    }

    @Test
    void aHalfWrittenFileDoesNotPassForFinished() {
        sandbox.write("a.out", "kept");
        String script = "echo half > {}.out; test -e go || { kill -9 $PPID; exit; }; echo whole > {}.out";
        sandbox.bash("salvo run -j1 --skip-existing {}.out '" + script + "' ::: a b")
                .exited(137);
        sandbox.bash("touch go; salvo resume").exited(0);
        assertThat(sandbox.read("a.out") + sandbox.read("b.out")).isEqualTo("keptwhole\n");
    }

    @Test
    void aNewRunMakesAgainWhatATaskWroteAfterItsSalvoWasKilled() {
        sandbox.bash("salvo run --skip-existing {}.out 'kill -9 $PPID; echo half >{}.out' ::: a")
                .exited(137);
        sandbox.awaitLines("a.out", 1);
        String[] corrected = {"run", "--skip-existing", "{}.out", "echo whole | tee {}.out", ":::", "a"};
        sandbox.salvo(corrected).exited(0).printed("whole\n");
        sandbox.salvo(corrected).exited(0).printed("");
    }

    @Test
    void aRunWhoseStdinWasCutOffFinishesWhatArrivedAndSaysSo() {
        Running salvo = sandbox.start("exec salvo run -j1 'test {} = a -o -e go || sleep 600; echo {}'")
                .type("a\nb\nc\n");
        Records.awaitSuccesses(sandbox, 1);
        salvo.signal("KILL").finish();
        sandbox.bash("touch go; salvo resume").exited(1).printed("b\nc\n").said("cut off");
    }
}
