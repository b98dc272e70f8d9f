package dev.salvo.dialect.pll;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.store.LockedFile;
import dev.salvo.system.Bytes;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** In the sample, app has succeeded, lib has failed and web has timed out. */
class CheckpointConverterTest {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    private final byte[] original;

    CheckpointConverterTest() throws IOException {
        original = BoltCheckpointTest.sample("small");
    }

    @BeforeEach
    void writeSample() throws IOException {
        List.of("app", "lib", "web").forEach(folder -> sandbox.write(folder + "/file", ""));
        Files.write(sandbox.file("db"), original);
    }

    private Result pll(String lines, String template) {
        return sandbox.salvoReading(lines, "pll", "-j1", "-c", "db", "-C{}", template);
    }

    @Test
    void theOriginalsResultsOutlastTheConversion() {
        pll("lib\n", "echo {}").exited(0).printed("lib\n").said("converted", "db.bolt");
        assertThat(sandbox.file("db.bolt")).hasBinaryContent(original);
        sandbox.salvo("pll", "-dc", "db").exited(0).printed("""
                STATUS   EXIT  DIR  COMMAND
                success  0     app
                success  0     lib  echo lib
                timeout  -1    web
                """);
        Result later = pll("web\napp\n", "echo other {}").exited(0).printed("other web\n");
        assertThat(later.stderr()).contains("1 skipped").doesNotContain("converted", "warning");
    }

    @Test
    void aResumeStillSkipsButSalvoRunDoesNot() {
        pll("lib\napp\n", "test -e ../ok && echo {}").exited(1).said("1 skipped");
        sandbox.write("ok", "");
        sandbox.salvo("resume").exited(0).printed("lib\n");
        sandbox.salvo("run", "--checkpoint", "db", "-C", "{}", "echo {}", ":::", "app")
                .exited(0)
                .printed("app\n");
    }

    @Test
    void jobsThatShareADirectoryRunAndTheirFailureCounts() {
        pll("app\napp\n", "echo {}; false")
                .exited(1)
                .printed("app\napp\n")
                .said("share a directory run again, such as the 2 in app");
        pll("app\n", "echo {}; false").exited(1).printed("app\n");
    }

    @Test
    void namesThatAreNotUtf8StayExact() throws IOException {
        Files.writeString(
                sandbox.file("db"), new String(original, ISO_8859_1).replace("app{", "ap\u00e9{"), ISO_8859_1);
        String done = Bytes.decode(new byte[] {'a', 'p', (byte) 0xe9});
        String other = Bytes.decode(new byte[] {'a', 'p', (byte) 0xe8});
        sandbox.write(other + "/file", "");
        pll(done + "\n" + other + "\n", "echo {}").exited(0).printed(other + "\n");
    }

    @Test
    void whatAKilledConversionLeftIsCompleted() throws IOException {
        Files.write(sandbox.file("db.bolt"), Arrays.copyOf(original, 5000));
        sandbox.write(".db.salvo-new", "H:2,half");
        pll("app\n", "echo {}").exited(0).printed("");
        assertThat(sandbox.file("db.bolt")).hasBinaryContent(original);
        assertThat(sandbox.file(".db.salvo-new")).doesNotExist();
    }

    @Test
    void aLinkToTheCheckpointStaysALink() throws IOException {
        Files.move(sandbox.file("db"), sandbox.file("real"));
        Files.createSymbolicLink(sandbox.file("db"), Path.of("real"));
        pll("app\n", "echo {}").exited(0).printed("");
        assertThat(sandbox.file("db")).isSymbolicLink();
        assertThat(sandbox.file("real.bolt")).hasBinaryContent(original);
    }

    @Test
    void anotherFileAtTheBackupsNameIsKept() throws IOException {
        sandbox.write("db.bolt", "older");
        pll("lib\n", "echo {}").exited(1).printed("").said("is not a copy of it");
        assertThat(sandbox.read("db.bolt")).isEqualTo("older");
        Files.delete(sandbox.file("db.bolt"));
        Files.createSymbolicLink(sandbox.file("db.bolt"), Path.of("db"));
        pll("lib\n", "echo {}").exited(1).printed("").said("is not a copy of it");
        assertThat(sandbox.file("db")).hasBinaryContent(original);
    }

    @Test
    void oneSalvoConvertsAtATime() throws IOException {
        LockedFile rival = LockedFile.open(sandbox.file("db.bolt"), StandardOpenOption.CREATE)
                .orElseThrow();
        try (rival) {
            pll("lib\n", "echo {}").exited(1).printed("").said("another salvo is converting");
        }
        assertThat(sandbox.file("db")).hasBinaryContent(original);
    }

    @Test
    void aDamagedFileIsLeftAlone() throws IOException {
        byte[] cut = Arrays.copyOf(original, 9000);
        Files.write(sandbox.file("db"), cut);
        pll("lib\n", "echo {}").exited(1).printed("").said("is damaged: it is cut short");
        assertThat(sandbox.file("db")).hasBinaryContent(cut);
        assertThat(sandbox.file("db.bolt")).doesNotExist();
    }

    @Test
    void otherCommandsPointToPll() {
        sandbox.salvo("run", "--checkpoint", "db", "echo", ":::", "a").exited(3).said("salvo pll -c");
        sandbox.salvo("status", "db").exited(2).said("salvo pll -c");
        sandbox.salvo("resume", "db").exited(2).said("salvo pll -c");
        assertThat(sandbox.file("db")).hasBinaryContent(original);
    }
}
