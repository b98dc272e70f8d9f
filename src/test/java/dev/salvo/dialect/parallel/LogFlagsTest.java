package dev.salvo.dialect.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LogFlagsTest {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    /** Runs one job at a time, with options that are separated by spaces. */
    private Result parallel(String options, String command, String... values) {
        return sandbox.salvo(
                Stream.of(("parallel -j1 " + options).split(" ", -1), new String[] {command, ":::"}, values)
                        .flatMap(Stream::of)
                        .toArray(String[]::new));
    }

    private List<String> numbersAndEndings() {
        return sandbox.lines("log").stream()
                .map(line -> line.split("\t", -1))
                .map(cells -> cells[0] + " " + cells[6] + " " + cells[7])
                .toList();
    }

    @Test
    void aFileThatIsNoJobLogIsLeftAlone() {
        for (String option : List.of("--resume", "--resume-failed", "--retry-failed")) {
            sandbox.write("notes", "hello\n");
            parallel("--joblog notes " + option, "echo", "a")
                    .exited(255)
                    .printed("")
                    .said("notes is not a", "line 1");
            assertThat(sandbox.read("notes")).isEqualTo("hello\n");
        }
    }

    @Test
    void onlyTheLastAttemptIsLoggedWithItsSignalOrTimeout() {
        parallel("--joblog log --retries 2", "eval", "exit 3", "kill -9 $$").exited(2);
        parallel("--joblog +log --timeout 0.1", "sleep", "100").exited(1);
        assertThat(numbersAndEndings()).containsExactly("Seq Exitval Signal", "1 3 0", "2 0 9", "1 -1 15");
    }

    @Test
    void aRowOnStdoutFollowsItsOutput() {
        assertThat(parallel("--joblog -", "echo", "a").exited(0).stdout())
                .matches("Seq\t.*\na\n1\t:\t\\d+\\.\\d{3}\t[ \\d]{6}\\.\\d{3}\t0\t2\t0\t0\techo a\n");
    }

    @Test
    void salvoResumeAddsToTheLogAndStillSkipsWhatTheLogHad() {
        String command = "echo {} >>ran; test {} != b || test -e ok";
        parallel("--joblog log", command, "a").exited(0);
        parallel("--joblog log --results out --resume", command, "a", "b", "c").exited(1);
        sandbox.write("ok", "");
        sandbox.salvo("resume").exited(0);

        assertThat(sandbox.lines("ran")).containsExactly("a", "b", "c", "b");
        assertThat(numbersAndEndings()).containsExactly("Seq Exitval Signal", "1 0 0", "2 1 0", "3 0 0", "2 0 0");
    }

    @Test
    void salvoResumeDoesNotReplaceALogThatTheRunReplaced() {
        parallel("--joblog log", "test -e", "ok").exited(1);
        sandbox.write("ok", "");
        sandbox.salvo("resume").exited(0);
        assertThat(numbersAndEndings()).containsExactly("Seq Exitval Signal", "1 1 0", "1 0 0");
    }

    @Test
    void aDryRunSkipsLoggedJobsAndWritesNothing() {
        parallel("--joblog log", "echo", "a");
        parallel("--joblog log --resume --results out --dry-run", "echo", "a", "b")
                .printed("echo b\n");
        assertThat(sandbox.lines("log")).hasSize(2);
        assertThat(sandbox.file("out")).doesNotExist();
    }

    @Test
    void retriedCommandsKeepTheirNumbersAndTextWhateverTheOtherOptions() {
        parallel("--joblog log", "test -e ok && echo {} || test {} = a", "a", "b,{} $x")
                .exited(1);
        sandbox.write("ok", "");
        parallel("--joblog log --retry-failed -q --colsep , --header : -n2", "other", "z")
                .exited(0)
                .printed("b,{} $x\n");
        parallel("--joblog log --retry-failed", "other", "z").exited(0).printed("");
        assertThat(numbersAndEndings()).endsWith("2 1 0", "2 0 0");
    }

    @Test
    void aJobThatReadABlockIsResumedButNotRetried() {
        sandbox.salvoReading("a\nb\n", "parallel", "--pipe", "-N1", "--joblog", "log", "grep a")
                .exited(1);
        sandbox.salvo("parallel", "--joblog", "log", "--retry-failed")
                .exited(255)
                .said("job 2", "block of input");
        sandbox.salvoReading("a\nb\n", "parallel", "--pipe", "-N1", "--joblog", "log", "--resume-failed", "cat")
                .exited(0)
                .printed("b\n");
    }

    @Test
    void aFileOfValuesIsNotOverwritten() {
        sandbox.write("in.csv", "a\n");
        for (String option : List.of("--joblog", "--results")) {
            sandbox.salvo("parallel", option, "./in.csv", "echo", "::::", "in.csv")
                    .exited(255)
                    .said("this run reads");
            sandbox.salvo("parallel", option, "./in.csv", "--pipe", "-a", "in.csv", "cat")
                    .exited(255)
                    .said("this run reads");
        }
        assertThat(sandbox.read("in.csv")).isEqualTo("a\n");
    }

    @Test
    void theLogAndTheTableCannotShareAFile() {
        parallel("--joblog t.csv --results ./t.csv", "echo", "a").exited(255).said("both name");
        assertThat(sandbox.file("t.csv")).doesNotExist();
    }

    @Test
    void foldersFollowTheCellsAndRowsOfAJob() {
        parallel("--results cells --colsep , --header :", "echo", "z,y", "a,b,c")
                .exited(0);
        assertThat(sandbox.read("cells/y/b/z/a/3/c/stdout")).isEqualTo("a b c\n");
        parallel("--results rows -n2", "echo", "a", "b", ":::", "x").exited(0);
        assertThat(sandbox.read("rows/1/a/2/x/1/b/2/x/stdout")).isEqualTo("a x b x\n");
    }

    @Test
    void everyValueGetsItsOwnFolderWithinTheResults() throws IOException {
        String[] values = {"..", ".", "", "\\..", "../..", "a/b", "a\\_b", "é".repeat(150), "é".repeat(150) + "x"};
        assertThat(parallel("--results out", "printf %s", values).exited(0).stderr())
                .isEmpty();

        try (Stream<Path> files = Files.walk(sandbox.work)) {
            assertThat(files.filter(file -> file.endsWith("stdout")))
                    .allMatch(file -> file.startsWith(sandbox.file("out/1")))
                    .map(Files::readString)
                    .containsExactlyInAnyOrder(values);
        }
        parallel("--results out --resume", "false", values).exited(0);
    }

    @Test
    void aTemplateRefusesTheJobsThatWouldLeaveItsFolder() {
        parallel("--joblog log --results out/{}", "echo", "../x", "y".repeat(300), "a")
                .exited(2)
                .said("could lead out of", "at most 255 bytes");
        assertThat(sandbox.file("x")).doesNotExist();
        assertThat(sandbox.read("out/a")).isEqualTo("a\n");
        sandbox.salvo("parallel", "--joblog", "log", "--retry-failed").exited(2);
        parallel("--dry-run --results {}/", "echo", "").exited(255).said("is empty");
    }

    @Test
    void jobsThatShareAPlaceAreReported() {
        parallel("--results out/{/}", "echo", "a/x", "b/x").exited(0).said("task 2 replace those of task 1");
        assertThat(sandbox.read("out/x")).isEqualTo("b/x\n");
        parallel("--results out/{/} --resume", "echo", "a/x").exited(0).said("task 1 is skipped");
    }

    @Test
    void aTableQuotesItsCellsHoweverLarge() {
        parallel("--results t.csv", "echo {}; yes | head -n 50000 >&2", "a,\"b")
                .exited(0)
                .printed("");
        assertThat(sandbox.read("t.csv"))
                .startsWith("Seq,Host,Starttime,JobRuntime,Send,Receive,Exitval,Signal,Command,V1,Stdout,Stderr\n1,:,")
                .endsWith(",\"a,\"\"b\",\"a,\"\"b\n\",\"" + "y\n".repeat(50_000) + "\"\n");
    }
}
