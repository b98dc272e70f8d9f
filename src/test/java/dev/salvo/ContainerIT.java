package dev.salvo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

/** Checks the compose files and the build's context by their text. {@code .ci/container} builds and runs the image. */
class ContainerIT {
    private static Map<?, ?> compose(String file) throws IOException {
        return new Yaml().load(Files.readString(Path.of("docker", file)));
    }

    private static Map<?, ?> service(String file, String name) throws IOException {
        return (Map<?, ?>) ((Map<?, ?>) compose(file).get("services")).get(name);
    }

    @Test
    void theProjectKeepsTheNameThatItsVolumesAreNamedAfter() throws IOException {
        assertThat(compose("compose.yaml").get("name")).isEqualTo("salvo");
        assertThat(compose("compose.postgres.yaml").get("name")).isNull();
    }

    @Test
    void composeMountsTheFoldersThatTheImageIsTestedWith() throws IOException {
        assertThat(service("compose.yaml", "salvo").get("volumes"))
                .isEqualTo(List.of("../config:/etc/salvo:ro", "state:/var/lib/salvo", "work:/work"));
    }

    @Test
    void theComposeFilesHaveNoPasswordOfTheirOwn() throws IOException {
        Map<?, ?> salvo = (Map<?, ?>) service("compose.postgres.yaml", "salvo").get("environment");
        Map<?, ?> server =
                (Map<?, ?>) service("compose.postgres.yaml", "postgres").get("environment");
        assertThat(salvo.get("PGPASSWORD"))
                .isEqualTo(server.get("POSTGRES_PASSWORD"))
                .asString()
                .startsWith("${POSTGRES_PASSWORD:?");
    }

    @Test
    void theContextHoldsOnlyWhatTheBuildCopies() throws IOException {
        List<String> sources = Files.readAllLines(Path.of("docker/Dockerfile")).stream()
                .filter(line -> line.startsWith("COPY ") && !line.contains("--from"))
                .map(line -> "!" + line.split(" ", -1)[1])
                .toList();
        assertThat(Files.readAllLines(Path.of(".dockerignore")))
                .contains("*")
                .filteredOn(line -> line.startsWith("!"))
                .containsExactlyInAnyOrderElementsOf(sources);
    }
}
