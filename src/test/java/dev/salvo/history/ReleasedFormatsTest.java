package dev.salvo.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.Salvo;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * What a released salvo stored must open in every later one. format-1.zip holds a history and a checkpoint as the first
 * release wrote them: runs in the directory /, whose tasks fail unless MENDED is set. It is never made again.
 * {@link ReleasedSamples} describes the other samples.
 */
class ReleasedFormatsTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private void unpackFormatOne() throws IOException {
        try (ZipInputStream zip = new ZipInputStream(getClass().getResourceAsStream("/history/format-1.zip"))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (!entry.isDirectory()) {
                    sandbox.write("../home/" + entry.getName(), Bytes.decode(zip.readAllBytes()));
                }
            }
        }
        sandbox.environment.put("MENDED", "yes");
    }

    private List<String> idsOldestFirst() {
        return new History(sandbox.caller()).runs().map(RunSummary::id).sorted().toList();
    }

    @Test
    void everyRunOfFormatOneIsReportedAndResumed() throws IOException {
        unpackFormatOne();
        List<String> printed = new ArrayList<>();
        for (String id : idsOldestFirst()) {
            assertThat(sandbox.salvo("report", "--format", "json", id).exited(0).stdout())
                    .contains("\"status\":\"failed\"");
            sandbox.salvo("logs", id).exited(1).printed("").said("an older salvo, which kept no output");
            assertThat(sandbox.salvo("results", id).exited(0).stdout()).contains("\tfailed\t");
            printed.add(sandbox.salvo("resume", id).exited(0).stdout());
            assertThat(sandbox.salvo("logs", id).stdout()).isNotEmpty();
        }
        assertThat(printed)
                .containsExactly(
                        "s1\ta+c\n",
                        "1 09 09 2028-02-28 2028-02-29 B\n2 10 08 2028-02-28 2028-02-28 C\n3 10 08 2028-02-29 2028-02-29 C\n",
                        "caf\udce9\n",
                        "piped\n1\npiped\n2\n",
                        "a00\nb01\nz02\n",
                        "a> a\nb> b\n",
                        "line\n");
    }

    @Test
    void parametersOfFormatOneHaveTheirNamesUnlessRowsWereMerged() throws IOException {
        unpackFormatOne();
        List<String> reports = new History(sandbox.caller())
                .runs()
                .map(run ->
                        sandbox.salvo("report", "--format", "json", run.id()).stdout())
                .toList();
        assertThat(String.join("", reports))
                .contains("\"params\":{\"x\":\"a\",\"y\":\"0\"}", "\"params\":{\"1\":\"line\"}", "\"params\":{}");
    }

    @Test
    void everyRunOfFormatOneIsRerunWholeAndInPart() throws IOException {
        unpackFormatOne();
        for (RunSummary run : new History(sandbox.caller()).runs().toList()) {
            List<String> all = sandbox.salvo("rerun", run.id()).exited(0).lines();
            List<String> failed =
                    sandbox.salvo("rerun", run.id(), "--failed").exited(0).lines();
            List<String> resumed = sandbox.salvo("resume", run.id()).exited(0).lines();
            assertThat(failed).isNotEmpty().isSubsetOf(resumed);
            assertThat(all).containsAll(resumed);
        }
    }

    @Test
    void everyRunOfFormatOneIsResumedWithANewCommand() throws IOException {
        unpackFormatOne();
        List<String> printed = new ArrayList<>();
        for (String id : idsOldestFirst()) {
            printed.add(sandbox.salvo("resume", id, "-j1", "--", "echo new {#}")
                    .exited(0)
                    .stdout());
            assertThat(sandbox.salvo("status", id).stdout()).contains("echo new {#}", "earlier");
        }
        assertThat(printed)
                .containsExactly(
                        "s1\tnew 1\n",
                        "new 1\nnew 2\nnew 3\n",
                        "new 2\n",
                        "new 1\nnew 2\n",
                        "new 1\nnew 2\nnew 3\n",
                        "a> new 1\nb> new 2\n",
                        "new 1\n");
    }

    @Test
    void aCheckpointOfFormatOneStillKnowsItsTasks() throws IOException {
        unpackFormatOne();
        ByteArrayOutputStream stdout = new ByteArrayOutputStream();
        Caller caller = sandbox.caller(new byte[0], stdout, OutputStream.nullOutputStream())
                .in(Path.of("/"));
        String checkpoint = sandbox.home.resolve("checkpoint").toString();
        String script = "echo {#}{}; test {} = a || test -n \"$MENDED\"";
        List<String> words = List.of("run", "-j1", "--checkpoint", checkpoint, script, ":::", "c", "a", "a", "b");
        assertThat(Salvo.cli().run(words, caller)).isZero();
        assertThat(stdout.toString(UTF_8)).isEqualTo("4c\n2b\n");
    }

    /** The run, with -k, was killed when a was printed, b hung, and c, e and d had ended in that order. */
    @Test
    void heldOutputIsPrintedInOrderAndItsTasksDoNotRunAgain() {
        ReleasedSamples.unpack("held-1.tar.gz", sandbox);
        Result resumed = sandbox.salvo("resume", "20250101-000002-2640045")
                .exited(0)
                .printed("c first\nd first\ne first\nb again\n");
        assertThat(resumed.stderr().lines().filter(line -> line.startsWith("said")))
                .containsExactly("said c", "said d", "said e", "said b");
    }
}
