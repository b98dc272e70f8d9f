package dev.salvo.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.Salvo;
import dev.salvo.cli.Cli;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipedShellTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void cdDoesNotGuessADirectory() {
        sandbox.environment.remove("OLDPWD");
        shell("cd -¶run echo a").exited(2).printed("").said("OLDPWD is not set");
    }

    /** In the tables, ¶ is a line break. */
    private Result shell(String commands) {
        return sandbox.salvoReading(commands.replace('¶', '\n'), "shell");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            later commands are not values → run echo a¶run echo b                      → a¶b
            options read as outside       → run -kj4 -- echo '{} $x' ::: -1 "2 3"      → -1 $x¶2 3 $x
            comments and continued lines  → `# first¶¶run echo \\¶ a # b`               → a
            a quote may span lines        → run 'echo a¶echo b'                        → a¶b
            globs expand, if they match   → run -k echo ::: d/*.txt '*' *.none         → d/a b.txt¶*¶*.none
            a variable stays one word     → run -k echo ::: $V                         → 1 *
            cd moves later commands       → cd d¶run ls¶cd -¶run ls                    → a b.txt¶d
            a hint may be pasted          → salvo run echo a                           → a
            ! gives the line to bash      → !echo "$V" | tr 1 2 # it's¶ ! echo b       → 2 *¶b
            ! follows cd, reads no line   → cd d¶!cat; ls¶!echo a \\¶ b                → a b.txt¶a b
            tasks get what is exported    → export A='x y' B=$V¶run printenv A B       → x y¶1 *
            export expands ~ as sh does   → export HOME=/h¶export P=~/a:~:b~:'~'¶!echo $P → /h/a:/h:b~:~
            ~ beside a quoted part stays  → export HOME=/h¶export P=a:~'x'b=~/c:~¶!echo $P → a:~xb=~/c:/h
            unset removes a variable      → unset V¶run 'echo ${V-gone}'               → gone
            clear needs no terminal       → clear¶run echo a                           → a
            exit ends it                  → run echo a¶quit¶run echo b                 → a
            the end waits for background  → run 'sleep 0.2; echo a' &                  → a
            """)
    void commandsReadAsInSh(String rule, String commands, String expected) {
        sandbox.write("d/a b.txt", "");
        sandbox.environment.put("V", "1 *");
        shell(commands).exited(0).printed(expected.replace('¶', '\n') + "\n");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            run false              → 1 → line 2
            cd ''¶run echo b       → 2 → empty name
            run false &¶wait       → 1 → line 3
            exit 7                 → 7 → ``
            !exit 7¶run echo b     → 7 → line 2
            !kill $$               → 143 → line 2
            !                      → 2 → needs a command
            ls -l                  → 2 → put ! before it
            exprot A=1             → 2 → Did you mean
            A=1                    → 2 → export NAME=VALUE
            export A = 1           → 2 → no space around
            export 1A=b            → 2 → cannot be a variable's name
            unset                  → 2 → needs a variable's name
            rnu echo               → 2 → Did you mean
            ru                     → 2 → unknown command
            run --jbos 2           → 2 → --jobs
            run echo | wc          → 2 → no pipes
            run echo > out         → 2 → no redirection
            run a && run b         → 2 → no lists of commands (&&)
            run a & run b          → 2 → & must end the line
            run echo $(date)       → 2 → but not $(
            run "echo $unset"      → 2 → $unset is not set
            run 'echo              → 2 → Close the '
            run --table - echo     → 2 → cannot read stdin
            cd nowhere             → 2 → No such file
            cd /dev/null           → 2 → Not a directory
            cd . &                 → 2 → cannot run in the background
            wait 1                 → 2 → no background command
            shell                  → 2 → already
            """)
    void theFirstFailureEndsItWithThatStatus(String command, int status, String message) {
        shell("pwd¶" + command + "¶pwd¶")
                .exited(status)
                .printed(sandbox.work + "\n")
                .said(message);
    }

    @Test
    void aBackgroundFailureIsTheStatusAtTheEnd() {
        shell("run false &¶run true").exited(1);
    }

    @Test
    void aFailureStopsBackgroundRunsSoThatTheyCanBeResumed() {
        shell("run 'test -e once || { touch once; sleep 600; }; echo late' &¶"
                        + "run --no-history 'until test -e once; do sleep 0.02; done; false'")
                .exited(1)
                .printed("");
        sandbox.salvo("resume").exited(0).printed("late\n");
    }

    @Test
    void killEndsARunThatHasHardlyBegunAndAListingWithoutEnd() {
        shell("run sleep 600 &¶kill %1¶wait 1").exited(143);
        shell("run --dry-run -p n=1..999999999999 x {n} &¶kill 1¶wait 1").exited(143);
    }

    @Test
    void commandsSavedOnWindowsReadAlike() {
        shell("\uFEFFrun --dry-run echo \\\r\n a\r\n").exited(0).printed("echo a\n");
    }

    @Test
    void everyCommandOfTheTableIsThereWithItsOwnHelp() {
        for (Cli.Entry entry : Salvo.cli().commands()) {
            shell("help " + entry.name())
                    .printed(sandbox.salvo(entry.name(), "--help").stdout());
        }
        assertThat(shell("help").stdout()).contains("  resume ", "  cd [DIR] ");
    }
}
