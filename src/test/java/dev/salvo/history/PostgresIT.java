package dev.salvo.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.store.Schema;
import dev.salvo.system.Threads;
import dev.salvo.testing.PostgresServer;
import dev.salvo.testing.Result;
import dev.salvo.testing.Running;
import dev.salvo.testing.Terminal;
import dev.salvo.testing.Wait;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What one machine records in the database, another can follow, change and resume. */
class PostgresIT extends TwoMachines {
    @Test
    void aStreamThatIsCutOnOneMachineResumesOnAnother() {
        here.salvoReading("1\n2\n3\n", "run", "--pipe", "-n1", "grep -v 2").exited(1);
        String id = here.salvo("runs").lines().get(1).split(" ", -1)[0];
        there.salvoReading("1\n2\n3\n", "resume", id, "--", "cat").exited(0).printed("2\n");
    }

    private List<String> allRows() {
        return server
                .query(
                        database,
                        "SELECT tablename FROM pg_tables WHERE schemaname = 'salvo' AND tablename <> 'salvo_schema'")
                .stream()
                .flatMap(table -> server.query(database, "SELECT t::text FROM " + table + " t").stream())
                .toList();
    }

    @Test
    void hooksAndNamedFailuresReachAnotherMachine() {
        here.salvo("run", "--on-failure", "echo $SALVO_FAILED", "-p", "s=a", "echo is {s}; false")
                .exited(1)
                .printed("is a\n1\n");
        assertThat(there.salvo("status", id()).stdout()).contains("s=a\n    | is a\n");
        there.salvo("resume", id()).exited(1).printed("is a\n1\n");
    }

    @Test
    void longestFirstGoesByTheDurationsOfAnotherMachine() {
        String command = "echo {#} {}; if test {} = b; then sleep 0.5; fi";
        here.salvo("run", command, ":::", "b", "a").exited(0);
        there.salvo("run", "-j1", "--longest-first", command, ":::", "a", "b")
                .exited(0)
                .printed("2 b\n1 a\n");
    }

    @Test
    void anotherMachineResumesARunWithItsOutputs() {
        here.salvo("run", "--output", "o/{}", "echo {} >{output}; test {} = a -o -e go", ":::", "a", "b")
                .exited(1);
        assertThat(here.file("o").toFile().list()).containsExactly("a");
        here.write("go", "");
        there.salvo("resume", id()).exited(0);
        assertThat(here.read("o/b")).isEqualTo("b\n");
    }

    @Test
    void aSecretStaysMaskedOnAnotherMachine() {
        here.salvo("run", "-p", "pw=hunter2", "--secret", "pw", "echo {pw} >got; false")
                .exited(1);
        assertThat(List.of(
                        there.salvo("resume", id()).exited(1).stderr(),
                        there.salvo("status", id()).stdout()))
                .allSatisfy(text -> assertThat(text).contains("pw=***").doesNotContain("hunter2"));
        assertThat(here.read("got")).isEqualTo("hunter2\n");
    }

    @Test
    void anotherMachineRerunsTheFailuresAndResumesThemOnceTheOldRunIsPruned() {
        here.salvoReading("a\nb\nc\n", "run", "-k", "echo {#} {}; test {} = b").exited(1);
        String old = id();
        there.salvo("rerun", old, "--failed").exited(1).printed("1 a\n3 c\n");
        there.salvo("prune", old).exited(0);
        here.salvo("resume", "--", "echo new {#} {}").exited(0).printed("new 1 a\nnew 3 c\n");
    }

    @Test
    void anotherMachineFollowsTheLogsUntilNewerOutputNeedsTheRoom() {
        Running run = here.start(
                "exec salvo run --checkpoint done 'echo {}; until [ -e go ]; do sleep 0.01; done; head -c 2000 /dev/urandom >&2' ::: a b");
        run.awaitStdout("a");
        String first = id();
        Running logs = there.start("exec salvo logs -f " + first).awaitStdout("a\n");
        here.write("go", "");
        run.finish().exited(0);
        logs.finish().exited(0).printed("a\nb\n");
        there.salvo("results", first, "--capture", "x=(.)", "--columns", "1,x")
                .exited(0)
                .printed("1\tx\na\ta\nb\tb\n");
        there.write("../home/salvo/salvo.yaml", "logs.history-mib: 0");
        there.salvo("run", "echo", ":::", "c").exited(0);
        here.salvo("logs", id()).exited(0).printed("c\n");
        here.salvo("logs", first).exited(1).printed("").said("dropped to make room");
    }

    @Test
    void anotherMachineWatchesTheRunToItsEnd() {
        Running run = here.start("exec salvo run -p s=a 'echo at {s}; until [ -e go ]; do sleep 0.01; done'")
                .awaitStdout("at a");
        Terminal watch = there.terminal(80, "salvo status --watch " + id()).await("s=a  | at a");
        here.write("go", "");
        run.finish().exited(0);
        assertThat(watch.finish().exited(0).stdout()).contains("1: 1 succeeded");
        assertThat(server.query(database, "SELECT seq FROM salvo_block WHERE log = -10 AND seq = 1"))
                .isEmpty();
    }

    @Test
    void anEditFromAnotherMachineLasts() {
        here.salvo("run", "false {}", ":::", "a").exited(1);
        there.environment.put("EDITOR", "echo 'echo new {}; false' >");
        there.salvo("resume", id(), "--edit").exited(1).printed("new a\n");
        here.salvo("resume").exited(1).printed("new a\n");
        assertThat(here.salvo("status").stdout()).containsPattern("earlier +until .*: false");
    }

    @Test
    void skipExistingKnowsWhatAFailedRunInTheDatabaseLeft() {
        here.salvo("run", "--skip-existing", "{}", "touch {}; test {} = a", ":::", "a", "b")
                .exited(1);
        here.salvo("run", "--skip-existing", "{}", "echo", ":::", "a", "b")
                .exited(0)
                .printed("b\n");
    }

    @Test
    void anotherMachineAdjustsARun() {
        Running run = startGatedRun();
        there.salvo("adjust", id(), "--pause", "-j2").exited(0).said("paused, 2 slots");
        assertThat(there.salvo("status", id()).stdout()).contains("paused, 2 slots");
        there.salvo("adjust", id(), "--slurm-elements=2").exited(2).said("not on a cluster");
        assertThat(here.lines("log")).hasSize(2);
        there.salvo("adjust", id(), "--continue").exited(0);
        here.awaitLines("log", 3);
        here.write("go", "");
        run.finish().exited(0);
        assertThat(server.query(database, "SELECT seq FROM salvo_block WHERE log IN (-4, -5)"))
                .isEmpty();
    }

    @Test
    void anotherMachineListsStopsResumesReportsAndPrunes() {
        Running run = startGatedRun();
        assertThat(there.salvo("runs").stdout()).contains(id(), "running");
        assertThat(there.salvo("status", id()).stdout()).contains("1 succeeded, 1 running, 1 left", "task 2 (slot 1");
        there.salvo("resume", id()).exited(3).said("is locked");
        there.salvo("prune", "--all").printed("");
        there.salvo("stop", id()).exited(0);
        run.finish().exited(143);
        here.write("go", "");
        there.salvo("resume", id()).exited(0);
        assertThat(here.lines("ended")).containsExactly("a", "b", "c");
        assertThat(there.salvo("report", "--format=csv", id()).lines()).hasSize(5);
        assertThat(there.home.resolve("salvo/runs")).isEmptyDirectory();
        assertThat(allRows()).isNotEmpty();
        there.salvo("prune", "--all").exited(0).said("deleted 1 run");
        assertThat(allRows()).isEmpty();
    }

    @Test
    void aKilledRunIsInterruptedAndItsInputIsInTheDatabase() {
        here.write("values", "a\nb\nc\n");
        Running run = here.start("exec salvo run -j1 '" + GATED + "' < values");
        Records.awaitSuccesses(there, 1);
        run.signal("KILL").finish();
        Wait.until("the lock to go", () -> Records.latest(there).state() == RunSummary.State.INTERRUPTED);
        here.write("values", "");
        here.write("go", "");
        there.salvo("resume", id()).exited(0);
        assertThat(Records.latest(there).counts().succeeded()).isEqualTo(3);
        assertThat(here.lines("log")).containsOnlyOnce("a", "c");
    }

    @Test
    void aCheckpointStaysAFileAndNoFolderIsNeeded() {
        here.write("file", "");
        here.environment.put("XDG_STATE_HOME", here.file("file").toString());
        here.salvo("run", "-k", "--checkpoint", "c", "echo {}; test -e go", ":::", "a")
                .exited(1)
                .printed("a\n")
                .said("salvo resume");
        assertThat(server.query(database, "SELECT RUN_ID FROM SALVO_RUN")).isEmpty();
        here.write("go", "");
        here.salvo("resume").exited(0);
    }

    @Test
    void firstStartsAtOnceMigrateOnceBesideAnotherProgramsTables() {
        server.query(database, "CREATE TABLE public.BATCH_JOB_INSTANCE (THEIRS INT)");
        List<Supplier<Result>> starts = IntStream.range(0, 8)
                .mapToObj(i -> Threads.inBackground("start", () -> here.salvo("run", "true", ":::", "a")))
                .toList();
        starts.forEach(start -> start.get().exited(0));
        assertThat(server.query(database, "SELECT VERSION FROM SALVO_SCHEMA")).hasSameSizeAs(Schema.CURRENT.steps());
        assertThat(there.salvo("runs").lines()).hasSize(9);
        server.query(database, "INSERT INTO SALVO_SCHEMA VALUES (999)");
        here.salvo("runs").exited(3).said("newer salvo");
    }

    @Test
    void aPasswordIsInNoMessageAndNoRecord() {
        here.salvo("run", "false", ":::", "a").exited(1);
        assertThat(allRows())
                .noneMatch(row ->
                        row.contains("hunter2") || row.contains(HexFormat.of().formatHex("hunter2".getBytes(UTF_8))));
        String url = PostgresServer.url(server.port(), database);
        for (String wrong :
                List.of(url.replace("@", "x@"), url + "_missing", url + "?sslmode=odd", url + "?connectTimeout=x")) {
            here.environment.put("SALVO_STORE_URL", wrong);
            Result result =
                    here.bash("salvo run touch ::: ran").exited(3).said("cannot connect to postgresql://127.0.0.1:");
            assertThat(result.stderr()).doesNotContain("hunter2").hasLineCount(1);
        }
        assertThat(here.file("ran")).doesNotExist();
    }
}
