package dev.salvo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.system.Json;
import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.yaml.snakeyaml.Yaml;

/**
 * Plays the Dockerfile's last stage without a container engine: its commands are read from the file, and run against
 * the unpacked package, with a folder of the sandbox standing for the root.
 */
class ContainerIT {
    private static final Pattern IMAGE_PATH = Pattern.compile("(?<![\\w/])/(opt|etc|var|tmp|work)\\b");

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private static String dockerfile() throws IOException {
        return Files.readString(Path.of("docker/Dockerfile"))
                .replaceAll("(?m)^\\s*#.*\n", "")
                .replace("\\\n", " ");
    }

    /** The arguments of the last stage's instructions of one kind. */
    private static List<String> instructions(String kind) throws IOException {
        return dockerfile()
                .substring(dockerfile().lastIndexOf("FROM "))
                .lines()
                .filter(line -> line.startsWith(kind + " "))
                .map(line -> line.substring(kind.length() + 1))
                .toList();
    }

    private static String only(String kind) throws IOException {
        return String.join(" ", instructions(kind));
    }

    private static List<String> words(String kind) throws IOException {
        return ((List<?>) Json.read(only(kind)))
                .stream().map(String.class::cast).toList();
    }

    private static Map<?, ?> composed(String file, String service) throws IOException {
        Map<String, Map<String, Map<?, ?>>> compose = new Yaml().load(Files.readString(Path.of("docker", file)));
        return compose.get("services").get(service);
    }

    /** The target of the volume that compose mounts from {@code source}. */
    private static String mountOf(String source) throws IOException {
        return ((List<?>) composed("compose.yaml", "salvo").get("volumes"))
                .stream()
                        .map(volume -> volume.toString().split(":", -1))
                        .filter(parts -> parts[0].equals(source))
                        .findFirst()
                        .orElseThrow()[1];
    }

    private String rebased(String text) {
        return IMAGE_PATH.matcher(text).replaceAll(Matcher.quoteReplacement(sandbox.work.toString()) + "$0");
    }

    /** A script with the image's environment and directory, and no home or XDG folder of the sandbox's. */
    private String inImage(String command) throws IOException {
        return "unset HOME ${!XDG_@} LANG; "
                + rebased("export " + only("ENV") + "; cd " + only("WORKDIR") + "; " + command);
    }

    private String entryPoint(List<String> arguments) throws IOException {
        List<String> words = new ArrayList<>(words("ENTRYPOINT"));
        if (sandbox.bash("command -v " + words.get(0)).exit() != 0) {
            // .ci/run installs the init process; a plain machine goes without.
            words = new ArrayList<>(words.subList(words.indexOf("--") + 1, words.size()));
        }
        words.addAll(arguments);
        return inImage("exec '" + String.join("' '", words) + "'");
    }

    private int health() throws IOException {
        return sandbox.bash(inImage(only("HEALTHCHECK").replaceFirst(".* CMD ", "")))
                .exit();
    }

    private void build() throws IOException {
        sandbox.environment.put("PACKAGE", System.getProperty("salvo.package"));
        sandbox.environment.put("PATH", "/usr/bin:/bin");
        String installed = rebased(only("COPY").replaceFirst(".* ", ""));
        sandbox.bash("mkdir -p tmp " + installed + " && tar -xzf \"$PACKAGE\" --strip-components=1 -C " + installed)
                .exited(0);
        for (String command : instructions("RUN")) {
            if (!command.contains("apt-get") && !command.contains("useradd")) {
                sandbox.bash("mkdir -p " + rebased(only("WORKDIR"))).exited(0);
                // A layer keeps no owner that the test could give.
                sandbox.bash(inImage("chown() { :; }; " + command)).exited(0);
            }
        }
        sandbox.bash("cp -r " + installed + "/config/. " + rebased(mountOf("../config")))
                .exited(0);
    }

    @Test
    @EnabledIfSystemProperty(named = "salvo.package", matches = ".+", disabledReason = "the build made no tar.gz")
    void theImageSchedulesItsMountedJobsAndResumesThemAfterSigterm() throws IOException {
        build();
        String listCache = inImage("ls -l --full-time \"$SALVO_CLASS_CACHE\"/*");
        String builtIn = sandbox.bash(listCache).exited(0).stdout();
        sandbox.write(rebased(mountOf("../config") + "/jobs/gated.yaml"), """
                command: echo started; until [ -e go ]; do sleep 0.01; done
                schedule: '* * * * * *'
                """);
        assertThat(health()).isEqualTo(1);

        Running container = sandbox.start(entryPoint(words("CMD"))).awaitStdout("[gated] started");
        assertThat(health()).isZero();
        Path heartbeat = Path.of(rebased(words("CMD").get(words("CMD").indexOf("--heartbeat") + 1)));
        Files.setLastModifiedTime(heartbeat, FileTime.fromMillis(0));
        Wait.until("a beat", () -> heartbeat.toFile().lastModified() > 0);
        container.signal("TERM").finish().exited(143).said("[disk-space] scheduled", "[gated] interrupted");
        assertThat(health()).isEqualTo(1);
        Files.setLastModifiedTime(Files.createFile(heartbeat), FileTime.fromMillis(0));
        assertThat(health()).as("of a scheduler that hangs").isEqualTo(1);

        sandbox.write(rebased(mountOf("work") + "/go"), "");
        sandbox.start(entryPoint(words("CMD")))
                .awaitStderr("[gated] succeeded")
                .signal("TERM")
                .finish()
                .exited(143)
                .said("[gated] resuming");
        assertThat(Path.of(rebased(mountOf("state")), "salvo/schedule/book.json"))
                .isNotEmptyFile();
        sandbox.bash(listCache).printed(builtIn);
    }

    @Test
    void itRunsWithoutRootAndHasNoPasswordOfItsOwn() throws IOException {
        assertThat(only("USER")).matches("[1-9]\\d*:[1-9]\\d*");
        Map<?, ?> salvo = (Map<?, ?>) composed("compose.postgres.yaml", "salvo").get("environment");
        Map<?, ?> server =
                (Map<?, ?>) composed("compose.postgres.yaml", "postgres").get("environment");
        assertThat(salvo.get("PGPASSWORD"))
                .isEqualTo(server.get("POSTGRES_PASSWORD"))
                .asString()
                .startsWith("${POSTGRES_PASSWORD:?");
    }

    @Test
    void whatTheBuildCopiesIsInItsContext() throws IOException {
        List<String> sources = dockerfile()
                .lines()
                .filter(line -> line.startsWith("COPY ") && !line.contains("--from"))
                .map(line -> line.split(" ", -1)[1])
                .toList();
        assertThat(sources).allSatisfy(source -> assertThat(Path.of(source)).exists());
        assertThat(Files.readAllLines(Path.of(".dockerignore")))
                .filteredOn(line -> line.startsWith("!"))
                .containsExactlyInAnyOrderElementsOf(
                        sources.stream().map("!"::concat).toList());
    }
}
