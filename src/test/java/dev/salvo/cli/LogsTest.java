package dev.salvo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.Salvo;
import dev.salvo.history.Records;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Wait;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LogsTest {
    @RegisterExtension
    Sandbox box = new Sandbox();

    private Path outputFile() {
        return box.home.resolve("salvo/runs/" + Records.latest(box).id() + "/output");
    }

    private void settings(String yaml) {
        box.write("../home/salvo/salvo.yaml", yaml);
    }

    @Test
    void keepsTheStdoutOfAFailedTaskThatWasToBeSavedInAFile() {
        Result run = box.salvo("run", "-p", "s=a,b", "--stdout", "{s}.out", "echo is {s}; test {s} = a");

        assertThat(run.stdout()).isEmpty();
        assertThat(run.stderr()).contains("is b");
        assertThat(box.salvo("logs").stdout()).isEqualTo("is b\n");
    }

    @Test
    void printsStdoutExactlyInTaskOrderAndAllElseOnStderr() throws IOException {
        box.salvo(
                        "run",
                        "-j2",
                        "--tag",
                        "-p",
                        "n=1,2",
                        "[ {n} = 2 ] || until [ -e 2 ]; do sleep 0.01; done; printf '{n}\\377\\0'; printf e{n} >&2; touch {n}; [ {n} = 1 ]")
                .exited(1);
        Result logs = box.salvo("logs").exited(0).printed("1\udcff\0" + "2\udcff\0");
        assertThat(logs.stderr()).isEqualTo("==> task 1 (exit 0): n=1\ne1\n==> task 2 (exit 1): n=2\ne2");
        box.salvo("logs", "--failed").printed("2\udcff\0");
        box.salvo("logs", "-f", "--where", "n=1").exited(0).printed("1\udcff\0");
        box.salvo("logs", "--task", "9").printed("").said("none was chosen");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(outputFile())))
                .isEqualTo("rw-------");
    }

    @Test
    void showsOnlyTheLastAttemptThroughRetriesResumesAndATornBlock() throws IOException {
        box.salvo(
                        "run",
                        "--checkpoint",
                        "done",
                        "--retries",
                        "1",
                        "--retry-delay",
                        "0s",
                        "[ -e quiet ] || echo {} $SALVO_ATTEMPT; [ {} = a ] || [ -e quiet ]",
                        ":::",
                        "a",
                        "b")
                .exited(1);
        box.salvo("logs").printed("a 1\nb 2\n");
        Files.write(outputFile(), new byte[] {0, 0, 9, 0, 1}, StandardOpenOption.APPEND);
        box.write("quiet", "");
        box.salvo("resume").exited(0);
        box.salvo("logs").exited(0).printed("a 1\n");
    }

    @Test
    void keepsTheEndsOfALongStreamOrAllOfIt() {
        String all = box.salvo("run", "seq", ":::", "100000").stdout();
        box.salvo("logs")
                .exited(0)
                .printed(all.substring(0, 32768) + all.substring(all.length() - 32768))
                .said(all.length() - 65536 + " bytes of task 1's stdout were not kept");
        box.salvo("run", "--keep-output", "all", "seq", ":::", "100000");
        box.salvo("logs").exited(0).printed(all);
    }

    @Test
    void saysWhyNothingWasKept() {
        box.salvo("run", "true", ":::", "a");
        box.salvo("logs").exited(0).said("1 task printed nothing");
        box.salvo("run", "--stdout", "out/{}", "echo", ":::", "a").exited(0);
        box.salvo("logs").printed("").said("went to the files of --stdout");
        settings("logs.keep-output: none");
        box.salvo("run", "echo", ":::", "a");
        box.salvo("logs").exited(1).printed("").said("--keep-output none");
        box.write("../home/salvo/jobs/loud.yaml", "command: echo b\nkeep-output: ends\n");
        box.salvo("run", "--job", "loud").exited(0);
        box.salvo("logs", "loud").exited(0).printed("b\n");
        settings("logs.stream-kib: 0");
        box.salvo("logs").exited(2).said("from 1 to 4096");
    }

    @Test
    void successesCannotCrowdOutFailures() {
        settings("logs: {run-mib: 1, stream-kib: 1024}");
        box.salvo("run", "-j1", "head -c 600000 /dev/zero; [ {} != c ]", ":::", "a", "b", "c");
        assertThat(box.salvo("logs", "--task", "1,3").exited(0).stdout()).hasSize(1_200_000);
        box.salvo("resume").exited(1);
        box.salvo("logs", "--task", "2,3").exited(1).printed("").said("no output of 2 tasks", "logs.run-mib");
    }

    @Test
    void theOldestOutputMakesRoom() {
        settings("logs.history-mib: 1");
        List<String> ids = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            box.salvo("run", "--keep-output", "all", "head -c {} /dev/urandom", ":::", "400000");
            ids.add(Records.latest(box).id());
        }
        box.salvo("logs", ids.get(0)).exited(1).printed("").said("dropped to make room");
        assertThat(Bytes.encode(box.salvo("logs", ids.get(1)).exited(0).stdout()))
                .hasSize(400_000);
    }

    @Test
    void masksSecretsAndKeepsWhatOnlyBeginsLikeOne() {
        box.salvo("run", "-p", "pw=hunter2", "--secret", "pw", "echo {pw} >&2; printf '%s hunt' {pw}")
                .printed("hunter2 hunt");
        assertThat(box.salvo("logs").printed("*** hunt").stderr()).doesNotContain("hunter2");
    }

    @Test
    void damageIsReported() throws IOException {
        box.salvo("run", "echo", ":::", "a");
        byte[] bytes = Files.readAllBytes(outputFile());
        bytes[bytes.length - 1] ^= 1;
        Files.write(outputFile(), bytes);
        box.salvo("logs").exited(3).said("is damaged");
    }

    @Test
    void followsARunningTaskBeyondItsStartUntilTheRunEnds() {
        CompletableFuture<Result> run = CompletableFuture.supplyAsync(
                () -> box.salvo(
                        "run",
                        "-j1",
                        "seq 30000; echo {} >>begun; echo last {}; until [ -e go ]; do sleep 0.01; done; echo end",
                        ":::",
                        "a",
                        "b"),
                body -> new Thread(body).start());
        box.awaitLines("begun", 1);
        ByteArrayOutputStream stdout = new ByteArrayOutputStream();
        Caller caller = box.caller(new byte[0], stdout, OutputStream.nullOutputStream());
        CompletableFuture<Integer> logs = CompletableFuture.supplyAsync(
                () -> Salvo.cli().run(List.of("logs", "-f"), caller), body -> new Thread(body).start());
        Wait.until(
                "the running task's last line",
                () -> Bytes.decode(stdout.toByteArray()).endsWith("last a\n"));
        box.write("go", "");
        run.join().exited(0);
        assertThat(logs.join()).isZero();
        assertThat(Bytes.decode(stdout.toByteArray()))
                .containsOnlyOnce("30000\nlast a\nend\n1\n")
                .endsWith("last b\nend\n");
    }
}
