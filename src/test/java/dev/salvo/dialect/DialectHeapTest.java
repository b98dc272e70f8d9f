package dev.salvo.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.Salvo;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gives each dialect a million lines, in a JVM of its own whose heap is too small to hold them. */
class DialectHeapTest {
    @TempDir
    static Path directory;

    @BeforeAll
    static void writeLines() throws IOException {
        try (Writer lines = Files.newBufferedWriter(directory.resolve("lines"))) {
            for (int i = 1; i <= 1_000_000; i++) {
                lines.write("a-value-long-enough-to-add-up-" + i + "\n");
            }
        }
    }

    private static String absoluteClassPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(":"))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(":"));
    }

    /** ppll has no dry run, so it stops at its first task, which fails. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lup -t echo @first,lines:lines@                 | 0 | echo a-value-long-enough-to-add-up-1000000
            brun -D -fa:f:lines -fb:stdin -gzip:a,b {a}+{b} | 0 | up-1000000+a-value-long-enough-to-add-up-1000000
            ppll -j1 false                                  | 1 | 1/1000000 in
            """)
    void aMillionLinesFitASmallHeap(String arguments, int status, String expected) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx48m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                absoluteClassPath(),
                Salvo.class.getName()));
        command.addAll(List.of(arguments.split(" ")));
        Path output = directory.resolve("output");
        ProcessBuilder java = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectInput(directory.resolve("lines").toFile())
                .redirectOutput(output.toFile())
                .redirectErrorStream(true);
        java.environment().keySet().retainAll(List.of("PATH"));
        java.environment().put("HOME", directory.toString());
        int actual = java.start().waitFor();
        String text = Files.readString(output);
        assertThat(text.substring(Math.max(0, text.length() - 2000))).contains(expected);
        assertThat(actual).isEqualTo(status);
    }
}
