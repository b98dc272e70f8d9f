package dev.salvo.staging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFilesTest {
    private static final String WRITE = "echo {} | tee {output}";

    @RegisterExtension
    Sandbox box = new Sandbox();

    private Result run(String options, String script, String... values) {
        List<String> words = new ArrayList<>(List.of(("run -k " + options).split(" ")));
        words.addAll(List.of(script, ":::"));
        words.addAll(List.of(values));
        return box.salvo(words.toArray(String[]::new));
    }

    private void writeAt(int second, String name) throws IOException {
        box.write(name, "old\n");
        Files.setLastModifiedTime(box.file(name), FileTime.fromMillis(1000L * second));
    }

    @AfterEach
    void noHiddenFolderIsLeft() throws IOException {
        try (Stream<Path> files = Files.walk(box.work)) {
            assertThat(files.filter(HiddenFolder::isOne)).isEmpty();
        }
    }

    @Test
    void aFailureLeavesNothingAndSparesTheOlderOutput() {
        box.write("a.txt", "old\n");
        run("--remake --output {}.txt", "echo half | tee {output} >{output}.idx; false", "a", "b")
                .exited(1);
        assertThat(box.work.toFile().list()).containsExactly("a.txt");
        assertThat(box.read("a.txt")).isEqualTo("old\n");
    }

    @Test
    void aSuccessWithoutEveryOutputFailsAndMovesNone() {
        run("--output {}.1 --output {}.2", "echo >{output}", "a").exited(1).said("did not make its output a.2");
        assertThat(box.work).isEmptyDirectory();
    }

    @Test
    void sideFilesComeAlongAndSideFoldersAreMerged() {
        String script = "cd {output//}; mkdir logs; echo {} | tee {output/} {output.}.idx >logs/{}";
        run("--output o/{}.bam", script, "a b", "\udcff").exited(0);
        for (String name : List.of("a b", "\udcff")) {
            assertThat(List.of("o/" + name + ".bam", "o/" + name + ".idx", "o/logs/" + name))
                    .allSatisfy(file -> assertThat(box.read(file)).isEqualTo(name + "\n"));
        }
    }

    @Test
    void removingAnExtensionThatIsNotThereStaysInTheHiddenFolder() {
        run("--output o/{}", "touch {output} {output.}.idx", "a").exited(0);
        assertThat(box.file("o").toFile().list()).containsExactlyInAnyOrder("a", "a.idx");
    }

    @Test
    void aFolderReplacesAFolderWholeButAFileNeverDoes() {
        box.write("a/stale", "");
        run("--remake --output {}", "echo >{output}", "a").exited(1).said("a is a folder, and the task made a file");
        assertThat(box.file("a/stale")).exists();
        run("--remake --output {}/", "mkdir {output}; touch {output}/new", "a").exited(0);
        assertThat(box.file("a").toFile().list()).containsExactly("new");
    }

    @Test
    void pathsStartInTheTasksDirectoryWhichIsNotMade() {
        box.write("a/in", "text\n");
        run("-C {} --input in --output x/1 --output y/2 --env TO={output2}", "cp in {output}; cp in $TO", "a", "b")
                .exited(1)
                .said("cannot change to");
        assertThat(box.read("a/x/1") + box.read("a/y/2")).isEqualTo("text\ntext\n");
        assertThat(box.file("b")).doesNotExist();
    }

    @Test
    void eachRetryStartsWithAnEmptyFolder() {
        String script = "ls -A {output//}; echo $SALVO_ATTEMPT >>{output}; touch {output}.$SALVO_ATTEMPT;"
                + " test $SALVO_ATTEMPT = 2";
        run("--retries 1 --retry-delay 0s --output {}", script, "a").exited(0).printed("");
        assertThat(box.read("a")).isEqualTo("2\n");
        assertThat(box.work.toFile().list()).containsExactlyInAnyOrder("a", "a.2");
    }

    @Test
    void stdoutIsSavedInsteadOfPrinted() {
        run("--stdout o/{}", "echo out {}; echo err {} >&2; test {} = a", "a", "b")
                .exited(1)
                .printed("")
                .said("err a");
        assertThat(box.read("o/a")).isEqualTo("out a\n");
        assertThat(box.file("o/b")).doesNotExist();
    }

    @Test
    void onlyMissingAndOlderOutputsAreMade() throws IOException {
        for (String name : List.of("older", "same", "newer", "missing")) {
            writeAt(20, name);
        }
        writeAt(10, "older.out");
        writeAt(20, "same.out");
        writeAt(30, "newer.out");
        writeAt(30, "gone.out");
        run("--input {} --output {}.out", WRITE, "older", "same", "newer", "missing", "gone")
                .exited(0)
                .printed("older\nmissing\n")
                .said("the input gone does not exist");
        run("--remake --input {} --output {}.out", WRITE, "newer").printed("newer\n");
    }

    @Test
    void everyFileOfAFolderOrAListIsAnInput() throws IOException {
        writeAt(10, "d/sub/a");
        writeAt(10, "d/b");
        for (String expected : List.of("d\n", "")) {
            run("--input {} --output {}/sum", WRITE, "d").exited(0).printed(expected);
        }
        writeAt(Integer.MAX_VALUE, "d/sub/a");
        run("--input {} --output {}/sum", WRITE, "d").printed("d\n");
        writeAt(20, "all");
        run("-n2 --input {} --output all", WRITE, "d/b", "d/sub/a").printed("d/b d/sub/a\n");
    }

    @Test
    void aRowIsMadeAgainIfAnEarlierRowWillMakeItsInput() throws IOException {
        writeAt(30, "0");
        writeAt(10, "1");
        writeAt(20, "2");
        box.write("t.csv", "from,to\n0,1\n1,2\n");
        box.salvo("run", "--dry-run", "--table=t.csv", "--input={from}", "--output={to}", "cp {from} {output}")
                .printed("cp 0 1\ncp 1 2\n");
    }

    @Test
    void aCheckpointDoesNotHideAMissingOutput() throws IOException {
        run("--checkpoint c --output {}", WRITE, "a", "b").printed("a\nb\n");
        Files.delete(box.file("b"));
        run("--checkpoint c --output {}", WRITE, "a", "b").exited(0).printed("b\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"o/a", "./o/../o/a", "link/a", "o/a/b", "o"})
    void aSecondRowWithTheSameOutputIsRefusedAlsoOnResume(String second) throws IOException {
        Files.createSymbolicLink(box.file("link"), Files.createDirectory(box.file("o")));
        run("--output {}", WRITE, "o/a", second, "z")
                .exited(2)
                .printed("o/a\nz\n")
                .said("an output of task 1");
        box.salvo("resume").exited(2).printed("");
        assertThat(box.read("o/a")).isEqualTo("o/a\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            --output {}.txt;                 echo {};         a;  never uses {output}
            --output a/{} --output b/{};     touch {output};  a;  never uses {output2}
            --output {};                     touch {output2}; a;  there is no output 2
            -I @ --output @;                 touch {output};  a;  leave out -I
            --output {%};                    touch {output};  a;  cannot use {%}
            -C {%} --stdout {};              echo;            a;  cannot use {%}
            --input {};                      echo;            a;  no output is named
            --remake;                        echo;            a;  no output is named
            --output o/{};                   mkdir {output};  ''; does not end in a file name
            --output {};                     mkdir {output};  ..; does not end in a file name
            --output {} --input {}/in;       mkdir {output};  a;  holds the input a/in
            --stdout /dev/{};                echo;            null; is a device
            """)
    void refusals(String options, String script, String value, String message) {
        run(options, script, value).exited(2).said(message);
        assertThat(box.work).isEmptyDirectory();
    }

    @Test
    void aParameterMayBeNamedOutput() {
        box.salvo("run", "-p", "output=x", "echo {output}").printed("x\n");
        box.salvo("run", "-p", "output=x", "--output", "o/{output}", "echo {1} >{output}; test ! -e o/x")
                .exited(0);
        assertThat(box.read("o/x")).isEqualTo("x\n");
    }

    @Test
    void aDryRunCanBeRunAndLeavesOutWhatIsUpToDate() {
        box.write("o/done", "");
        run("--dry-run --output o/{}", "cp in {output}", "done", "a b").printed("mkdir -p o && cp in 'o/a b'\n");
        String lines = run("--dry-run --output {} --stdout log/{}", "echo 1; echo 2 | tee {output} # note", "-a")
                .stdout();
        box.bash(lines).exited(0).printed("");
        assertThat(box.read("log/-a") + box.read("-a")).isEqualTo("1\n2\n2\n");
    }

    @Test
    void aJobFileDeclaresThemAndAResumeMayChangeThem() {
        box.write("job.yaml", """
                params: {n: [a, b]}
                output: ['{n}.1', '{n}.2']
                stdout: '{n}.log'
                remake: true
                command: 'touch {output} {output2}; test {n} = a'
                """);
        box.salvo("run", "--job", "job.yaml").exited(1);
        box.salvo("resume", "--output", "x").exited(2).said("there is no output 2");
        box.salvo("resume", "--output", "{n}.3", "--", "touch {output}").exited(0);
        assertThat(box.work.toFile().list())
                .containsExactlyInAnyOrder("job.yaml", "a.1", "a.2", "a.log", "b.3", "b.log");
    }

    @Test
    void aReloadTakesTheNewOutputButNeverLeavesTheCommandWithoutOne() {
        box.write("job.yaml", "output: a\ncommand: 'false'\nenv: {TO: '{output}'}\n");
        box.salvo("run", "--job", "job.yaml").exited(1);
        box.salvo("resume", "--", "echo >{output}; test -e go").exited(1);
        box.write("job.yaml", "command: 'false'\n");
        box.salvo("resume", "--reload").exited(2).said("{output}");
        box.write("go", "");
        box.write("job.yaml", "output: b\ncommand: 'touch {output}'\n");
        box.salvo("resume", "--reload").exited(0);
        assertThat(box.work.toFile().list()).containsExactlyInAnyOrder("job.yaml", "go", "b");
    }

    @Test
    void aRerunMakesWhatIsMissing() throws IOException {
        run("--output {}", WRITE, "a", "b").exited(0);
        Files.delete(box.file("b"));
        box.salvo("rerun").exited(0).printed("b\n");
        box.salvo("rerun", "--remake", "--task", "1").exited(0).printed("a\n");
    }

    @Test
    void secretsAreMaskedInPaths() {
        Result result = run("--secret 1 --output {}", "true {output}", "hunter2", "hunter2");
        assertThat(result.exited(2).said("did not make", "also").stderr()).doesNotContain("hunter2");
    }

    @Test
    void aRunInTheSameProcessLeavesALiveFolderAlone() throws IOException {
        HiddenFolder live = HiddenFolder.in(box.work, new AbandonedFolders().scopeOf(box.work));
        live.create();
        run("--output {}", WRITE, "a").exited(0);
        assertThat(live.path()).isDirectory();
        live.remove();
    }

    @Test
    void aFolderWhoseLockCannotBeSeenFromHereIsLeftAlone() throws IOException {
        String foreign = ".salvo-0badc0de-0123456789abcdef";
        String dead = ".salvo-" + new AbandonedFolders().scopeOf(box.work) + "-0123456789abcdef";
        box.write(foreign + "/half", "");
        box.write(dead + "/half", "");
        box.write(".salvo-notes/mine", "");
        run("--output {}", WRITE, "a").exited(0);
        assertThat(box.work.toFile().list()).containsExactlyInAnyOrder("a", foreign, ".salvo-notes");
        FileTrees.delete(box.file(foreign));
    }
}
