package dev.salvo.template.shell;

import static dev.salvo.template.Templates.SH;
import static dev.salvo.template.Templates.row;
import static dev.salvo.template.Templates.script;
import static dev.salvo.template.Templates.words;
import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.template.Templates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DryRunLinesTest {
    private static final List<String> SCRIPTS = List.of(
            "echo \"[$x]\" {}; ls",
            "x={}",
            "exit 3 # {}",
            "cd / && echo {}",
            "set -e; false {}",
            "f() { echo {}; }",
            "f {} 2>/dev/null",
            "trap 'echo end' EXIT; : {}",
            "exec echo {}",
            "for x in {}; do :; done",
            ": ${x:=1} {}",
            ": $((x = 1)) {}",
            "(echo {}); exit",
            "cat <<E; exit\n{}\nE",
            "cat <<E\n{}",
            "echo {} \\",
            "echo {} |",
            "if true {}; then",
            "echo {};;",
            "echo $0 {}",
            "# {}",
            "echo {};",
            "false || echo {}",
            "echo {} # note",
            "echo {}\necho b\n",
            ": ${u?} {}",
            "cat <(echo {})",
            "{|sub/.*/exit/}",
            "echo `echo {}`",
            "echo \"[$x]\" {}; ls");

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            touch {}.x               ¦ a    ¦ touch a.x
            touch {}.x               ¦ b c  ¦ touch 'b c'.x
            cp {} "to/{}" '{}'       ¦ café ¦ cp café "to/café" 'café'
            echo "{}" '{}'           ¦ $'   ¦ echo "\\$'" '$'\\'''
            a {} | b > f; c && d     ¦ x=1  ¦ a x=1 | b > f; c && d
            if a; then b {}; fi      ¦ a    ¦ if a; then b a; fi
            (cd {} && make)          ¦ a    ¦ (cd a && make)
            cd {} && make            ¦ a    ¦ (cd a && make)
            echo $(basename {})      ¦ b c  ¦ echo $(basename 'b c')
            echo `basename {}`       ¦ a    ¦ echo `basename a`
            kill $$ {}               ¦ 1    ¦ /bin/sh -c 'kill $$ 1'
            """)
    void anOrdinaryScriptPrintsAsItself(String script, String value, String line) {
        assertThat(script(script, value).shellLine()).isEqualTo(line);
    }

    @Test
    void linesInOneShellDoWhatTheCommandsDoApart() {
        List<Command> commands = commands();
        assertThat(run(commands, Command::shellLine))
                .isEqualTo(run(commands, command -> "env " + ShellWords.join(command.argv())));
    }

    @Test
    void aDirectoryAndEnvironmentGovernTheWholeLine() throws IOException {
        Files.createDirectories(directory.resolve("-d e/inside"));
        List<Command> commands = commands();
        assertThat(run(commands, command -> ShellWords.inContext(command, "-d e", Map.of("x", "~ '"))))
                .isEqualTo(run(
                        commands,
                        command -> "(cd './-d e'; x=\"~ '\" " + "env " + ShellWords.join(command.argv()) + ")"));
        assertThat(run(commands, command -> ShellWords.inContext(command, "missing", Map.of())))
                .allMatch(output -> output.contains("missing") && output.lines().count() == 1);
    }

    @Test
    void aContextIsAsShortAsItCanBe() {
        Command command = script("a {} | b", "v");
        assertThat(ShellWords.inContext(command, null, Map.of())).isEqualTo("a v | b");
        assertThat(ShellWords.inContext(command, "/d", Map.of("N", "v"))).isEqualTo("(cd /d && export N=v && a v | b)");
        assertThat(ShellWords.inContext(words(row("v"), "a", "{}"), null, Map.of("a.b", "1")))
                .isEqualTo("(env -- a.b=1 a v)");
    }

    @Test
    void aFirstWordIsNeverAnAssignmentOrKeyword() {
        assertThat(ShellWords.join(List.of("a=b", "a=b", "if", ""))).isEqualTo("'a=b' a=b if ''");
        assertThat(ShellWords.join(List.of("if"))).isEqualTo("'if'");
    }

    @Test
    void quotedWordsReadBackUnchanged() {
        Random random = new Random(1);
        List<String> values =
                Stream.generate(() -> ScriptGenerator.value(random)).limit(2000).toList();
        List<String> lines = values.stream()
                .map(value -> "printf %s " + ShellWords.quote(value))
                .toList();
        assertThat(RealShell.outputs(directory, Map.of(), lines)).isEqualTo(values);
    }

    private static List<Command> commands() {
        List<Command> commands = new ArrayList<>();
        commands.add(words(row("a\\nb"), "echo", "{}"));
        commands.add(Templates.render(Templates.BASH, "echo {a,b}{}", row("a b")));
        commands.add(Templates.positional(1)
                .scriptFile("f", null, "echo \"$0 $1\"\nexit\n", SH)
                .compile()
                .apply(row("a b")));
        for (String script : SCRIPTS) {
            commands.add(script(script, "a b"));
        }
        return commands;
    }

    /** Without the shell's name and line number, which its messages start with. */
    private List<String> run(List<Command> commands, Function<Command, String> line) {
        List<String> outputs = RealShell.outputs(
                directory, Map.of(), commands.stream().map(line).toList());
        assertThat(outputs).hasSameSizeAs(commands);
        return outputs.stream()
                .map(output -> output.replaceAll("(?m)^\\S+: (line )?\\d+: (eval: )?", ""))
                .toList();
    }
}
