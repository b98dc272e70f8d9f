package dev.salvo.template.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Sandbox;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class FilterHelpTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private String help() {
        return sandbox.salvo("help", "templates").exited(0).stdout();
    }

    @Test
    void theHelpListsExactlyTheFiltersThatExist() {
        List<String> listed = Stream.of(help().split("\n\n", -1))
                .filter(section -> section.startsWith("Filters on"))
                .flatMap(section -> section.lines().skip(1))
                .map(line -> line.strip().split(" ", 2)[0])
                .toList();
        assertThat(listed)
                .containsExactlyInAnyOrderElementsOf(Stream.of(Filter.Kind.values())
                        .filter(kind -> !kind.word().isEmpty())
                        .map(Filter.Kind::usage)
                        .toList());
    }

    @Test
    void itsExamplesPrintWhatItShows() {
        List<String> examples = List.of(help().split("\n  \\$ ", -1));
        assertThat(examples).hasSizeGreaterThan(1);
        for (String example : examples.subList(1, examples.size())) {
            String[] commandAndOutput = example.split("\n", 2);
            sandbox.salvoReading(commandAndOutput[0], "shell").exited(0).printed(commandAndOutput[1].strip() + "\n");
        }
    }
}
