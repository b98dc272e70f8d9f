package dev.salvo.parameter.glob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.InputFixture;
import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
    @TempDir
    private Path directory;

    private InputFixture fixture;

    @BeforeEach
    void writeFiles() throws IOException {
        fixture = new InputFixture(directory);
        for (String name : "-n B1 a[1] d/a.txt d/c.log d/.h.txt d/s/b.txt d/.git/g.txt home/x".split(" ", -1)) {
            fixture.file(name, "");
        }
        Files.createSymbolicLink(directory.resolve("d/s/loop"), Path.of(".."));
        Files.createSymbolicLink(directory.resolve("gone"), Path.of("nowhere"));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            sorted, and never an option     | files:*              | ./-n B1 a[1]
            directories                     | dirs:*               | d home
            anything, dangling links too    | glob:[d-g]*          | d gone
            ** passes no link or dot folder | files:d/**/*.txt     | d/a.txt d/s/b.txt
            ** at the end                   | glob:d/**            | d/a.txt d/c.log d/s d/s/b.txt d/s/loop
            ** twice finds nothing twice    | files:**/**/b.txt    | d/s/b.txt
            a dot file is asked for         | glob:d/.*            | d/.git d/.h.txt
            * follows a link                | files:d/s/*/a.???    | d/s/loop/a.txt
            the spelling stays              | files:./d/../[!a-]?  | ./d/../B1
            a final slash wants directories | glob:*/              | d/ home/
            classes                         | files:[[:upper:]][^x] | B1
            a backslash escapes             | files:a\\[1]         | a[1]
            """)
    void matchesAsAShellDoes(String rule, String spec, String paths) {
        assertThat(String.join(" ", fixture.expand("-p f=" + spec))).isEqualTo(paths);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            files:*.nope | no file matches '*.nope'
            dirs:B1      | no directory matches 'B1'
            glob:        | nothing matches ''
            glob:x/[a    | never closed
            glob:[z-a]   | backwards
            """)
    void refusesWithTheCause(String spec, String cause) {
        assertThatThrownBy(() -> fixture.expand("-p f=" + spec))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aTildeIsTheHomeDirectory() {
        assertThat(fixture.expand("-p f=files:~/*")).containsExactly(directory + "/home/x");
    }

    @Test
    void dotFilesAndRecursionAreOptions() {
        assertThat(new Glob("d/**", Glob.Kind.FILES, true, false).matches(directory, warning -> {}))
                .containsExactly("d/.h.txt", "d/a.txt", "d/c.log");
    }

    @Test
    void namesKeepTheirBytesAndSortByThem() throws IOException {
        String stray = Bytes.decode(new byte[] {(byte) 0xE9});
        List<String> names = Stream.of("?", "é", stray, "\uFFFD", "😀")
                .map(name -> "odd" + stray + "/" + name)
                .toList();
        for (String name : names) {
            fixture.file(name, "");
        }
        assertThat(fixture.expand("-p f=files:odd?/?")).isEqualTo(names);
        assertThat(fixture.expand("-p f=files:**/" + stray)).containsExactly(names.get(2));
    }

    @Test
    void manyStarsDoNotExplode() {
        assertThat(new NamePattern("*a".repeat(60) + "b", false).matches("a".repeat(250)))
                .isFalse();
    }
}
