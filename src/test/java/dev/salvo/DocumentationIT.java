package dev.salvo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Wait;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the examples in the README and the docs. In a {@code console} block a line that starts with {@code $ } is a
 * command, and the lines after it are what it prints on stdout. A page's examples run in one shell, from an empty
 * directory, as a reader would type them: {@code export}, {@code &} and {@code wait} reach from one to the next.
 * {@code -Dsalvo.pages=REGEX} chooses pages by their path.
 */
class DocumentationIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```console\n(.*?)^```$");
    private static final Pattern EXAMPLE =
            Pattern.compile("(?m)^\\$ ((?:.*\\\\\n)*.*\n(?:> .*\n)*)((?:(?!\\$ ).*\n)*)");

    private record Example(String command, String stdout) {}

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
        List<Example> examples = examplesOn(page);
        try (Sandbox sandbox = new Sandbox()) {
            StringBuilder script = new StringBuilder();
            for (int i = 0; i < examples.size(); i++) {
                script.append("{ %s} >'%2$s.out' 2>'%2$s.err'; echo $? >'%2$s.exit'\n"
                        .formatted(examples.get(i).command(), resultFiles(sandbox, i)));
            }
            Running shell = sandbox.start(script.toString()).closeStdin();
            // Each example is checked as it ends, since a later one may wait for ever on what a wrong one left undone.
            for (int i = 0; i < examples.size(); i++) {
                Example example = examples.get(i);
                Result result = await(example, shell, sandbox, resultFiles(sandbox, i));
                assertThat(result.stdout())
                        .as("%s%s", example.command(), result.stderr())
                        .isEqualTo(example.stdout());
            }
        }
    }

    private static List<Example> examplesOn(String page) {
        List<Example> examples = new ArrayList<>();
        for (Matcher block = BLOCK.matcher(page); block.find(); ) {
            assertThat(block.group(1)).startsWith("$ ");
            for (Matcher example = EXAMPLE.matcher(block.group(1)); example.find(); ) {
                examples.add(new Example(example.group(1).replace("\n> ", "\n"), example.group(2)));
            }
        }
        return examples;
    }

    /** The start of the names of an example's result files. They are outside the directory that examples list. */
    private static String resultFiles(Sandbox sandbox, int index) {
        return sandbox.root.resolve("example-" + index).toString();
    }

    private static Result await(Example example, Running shell, Sandbox sandbox, String files) {
        Wait.until(
                "the end of " + example.command(),
                () -> sandbox.read(files + ".exit").endsWith("\n") || !shell.isAlive());
        String exit = sandbox.read(files + ".exit").strip();
        assertThat(exit)
                .withFailMessage("the shell ended in %s%s", example.command(), shell.stderr())
                .isNotEmpty();
        return new Result(Integer.parseInt(exit), sandbox.read(files + ".out"), sandbox.read(files + ".err"));
    }

    private static String read(Path page) {
        try {
            return Files.readString(page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
