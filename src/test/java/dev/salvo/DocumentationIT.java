package dev.salvo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the examples in the README and the docs. In a {@code console} block a line that starts with {@code $ } is a
 * command, and the lines after it are what it prints on stdout. A page's examples share one empty directory.
 * {@code -Dsalvo.pages=REGEX} chooses pages by their path.
 */
class DocumentationIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```console\n(.*?)^```$");
    private static final Pattern EXAMPLE =
            Pattern.compile("(?m)^\\$ ((?:.*\\\\\n)*.*\n(?:> .*\n)*)((?:(?!\\$ ).*\n)*)");

    @TestFactory
    Stream<DynamicTest> examplesPrintWhatThePageSays() throws IOException {
        Pattern chosen = Pattern.compile(System.getProperty("salvo.pages", ""));
        try (Stream<Path> docs = Files.walk(Path.of("docs"))) {
            return Stream.concat(Stream.of(Path.of("README.md")), docs)
                    .filter(page -> chosen.matcher(page.toString()).find())
                    .filter(page -> page.toString().endsWith(".md")
                            && BLOCK.matcher(read(page)).find())
                    .sorted()
                    .map(page -> DynamicTest.dynamicTest(page.toString(), () -> run(read(page))))
                    .toList()
                    .stream();
        }
    }

    private static void run(String page) {
        try (Sandbox sandbox = new Sandbox()) {
            for (Matcher block = BLOCK.matcher(page); block.find(); ) {
                assertThat(block.group(1)).startsWith("$ ");
                for (Matcher example = EXAMPLE.matcher(block.group(1)); example.find(); ) {
                    Result result = sandbox.bash(example.group(1).replace("\n> ", "\n"));
                    assertThat(result.stdout())
                            .as("%s%s", example.group(1), result.stderr())
                            .isEqualTo(example.group(2));
                }
            }
        }
    }

    private static String read(Path page) {
        try {
            return Files.readString(page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
