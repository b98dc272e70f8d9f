package dev.salvo.template.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import dev.salvo.template.ShellChoice;
import dev.salvo.template.Templates;
import dev.salvo.template.shell.ScriptGenerator.Sample;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random values, in randomly nested shell constructs, under real shells. */
class ValuesStayTextTest {
    /** {@code -Dscripts=N} and {@code -Dseed=N} give a longer or another search. */
    private static final int SCRIPTS = Integer.getInteger("scripts", 300);

    private static final long SEED = Long.getLong("seed", 0);

    @TempDir
    Path directory;

    @ParameterizedTest(name = "{0} in locale {2}, told to salvo as {1}")
    @CsvSource({"dash,sh,C,1", "bash,sh,C,2", "bash,bash,C,3", "bash,bash,C.UTF-8,4", "zsh,zsh,C,9"})
    void everyValueArrivesExactly(String shell, String told, String locale, long seed) {
        check(shell, told, Map.of("LC_ALL", locale), seed);
    }

    @Test
    void aLocaleWhoseCharactersMayEndInABackslashChangesNothing() {
        List<String> made = RealShell.outputs(
                directory,
                Map.of(),
                List.of("localedef -f BIG5 -i C ./big5 >/dev/null 2>&1; LOCPATH=. LC_ALL=big5 locale charmap"));
        assumeTrue(made.equals(List.of("BIG5\n")), "localedef can make a Big5 locale");
        check("bash", "bash", Map.of("LOCPATH", directory.toString(), "LC_ALL", "big5"), 5);
    }

    /** Scripts put together at random are mostly malformed, which is where salvo and a shell may part ways. */
    @ParameterizedTest
    @CsvSource({"dash,sh", "bash,sh", "bash,bash", "zsh,zsh"})
    void noValueRunsEvenInAMalformedScript(String shell, String told) {
        assumeInstalled(shell);
        Random random = new Random(SEED + (shell + told).hashCode());
        ShellChoice choice = new ShellChoice(Interpreter.of(told), Set.of());
        List<String> lines = new ArrayList<>();
        while (lines.size() < SCRIPTS) {
            String script = ScriptGenerator.jumble(random);
            String trace = ">ran" + lines.size();
            String escape =
                    List.of("", "'", "\"", "`", ")", "}", "\n", "\nE\n", "\\").get(random.nextInt(9));
            String value =
                    random.nextBoolean() ? "a[$(" + trace + ")]" : escape + "$(" + trace + ");" + trace + " " + escape;
            try {
                lines.add(RealShell.under(shell, Templates.render(choice, script, Templates.row(value))));
            } catch (UsageException e) {
                assertThat(e.getMessage()).isNotBlank();
            }
        }
        assertThat(RealShell.outputs(directory, Map.of(), lines)).hasSize(SCRIPTS);
        assertThat(IntStream.range(0, SCRIPTS)
                        .filter(i -> Files.exists(directory.resolve("ran" + i)))
                        .mapToObj(lines::get)
                        .map(Bytes::printable))
                .isEmpty();
    }

    private void assumeInstalled(String shell) {
        if (shell.equals("zsh")) {
            assumeTrue(
                    RealShell.outputs(directory, Map.of(), List.of("zsh -c :")).equals(List.of("")),
                    "zsh is installed");
        }
    }

    private void check(String shell, String told, Map<String, String> environment, long seed) {
        assumeInstalled(shell);
        Random random = new Random(SEED + seed);
        ShellChoice choice = new ShellChoice(Interpreter.of(told), Set.of());
        List<Sample> samples = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        int refused = 0;
        while (samples.size() < SCRIPTS) {
            ScriptGenerator generator =
                    new ScriptGenerator(random, told.equals("bash"), "C".equals(environment.get("LC_ALL")));
            Sample sample = generator.commands(1 + random.nextInt(3));
            try {
                Command command = Templates.render(
                        choice, sample.text(), Templates.row(generator.values().toArray(String[]::new)));
                lines.add(RealShell.under(shell, command));
                samples.add(new Sample(command.bareText(), sample.meaning()));
            } catch (UsageException e) {
                refused++;
            }
        }
        List<String> outputs = RealShell.outputs(directory, environment, lines);
        SoftAssertions softly = new SoftAssertions();
        for (int i = 0; i < samples.size(); i++) {
            softly.assertThat(Bytes.printable(outputs.get(i)))
                    .as("%s", Bytes.printable(samples.get(i).text()))
                    .isEqualTo(Bytes.printable(
                            Bytes.decode(Bytes.encode(samples.get(i).meaning()))));
        }
        softly.assertThat(refused).as("scripts refused").isLessThan(SCRIPTS / 20);
        softly.assertAll();
    }
}
