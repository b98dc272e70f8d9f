package dev.salvo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.system.Durations;
import dev.salvo.system.UsageException;
import dev.salvo.testing.Sandbox;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rnu                                  | Did you mean `salvo run`?
            echo a                               | use `salvo run`
            run --shuf echo                      | Did you mean --shuffle?
            run --shfuf echo                     | Did you mean --shuffle?
            run -shuffle echo                    | Did you mean --shuffle?
            run --keep echo                      | Did you mean --keep-empty, --keep-order or --keep-output?
            run --order echo                     | Did you mean --keep-order?
            run --retry 2 echo                   | Did you mean --retry-delay or --retries?
            run --j 2 echo                       | Did you mean -j?
            run --zzzz echo                      | `salvo run --help` lists the options
            logs --foll                          | Did you mean --follow?
            ppll --hel                           | Did you mean --help?
            --vers                               | Did you mean `salvo --version`?
            help template                        | Did you mean `salvo help templates`?
            run --timeuot 1s echo                | Did you mean --timeout?
            run -j 0% echo                       | Give 1 or more
            run -j                               | -j needs a value
            run --timeout soon echo              | 'soon' is not a length of time
            run --retries many echo              | 'many' is not a whole number
            run --retries -1 echo                | from 0 to
            run --halt maybe echo                | not one of never, soon, now
            run -i -j2 echo                      | one task at a time
            run --slot-values a,b -j3 echo       | more than the 2 slots
            run --env 1=x echo                   | sets no variable
            run -n 0 echo                        | from 1 to
            run --reverse --shuffle echo         | cannot be combined
            run --shuffle=x echo                 | must be a whole number
            run --stage-by {%} echo              | cannot use {%}
            run --script nonesuch                | cannot read the script nonesuch: No such file
            run -p x echo                        | NAME=
            """)
    void aMistakeIsExitTwoWithItsRemedy(String commandLine, String message) {
        sandbox.salvo(commandLine.split(" ", -1)).exited(2).printed("").said(message);
        assertThat(sandbox.home).isEmptyDirectory();
    }

    @Test
    void aScriptWithCrLineEndsIsNotOneLongComment() {
        sandbox.write("script", "#!/bin/sh\recho {}\r");
        sandbox.salvo("run", "--script", "script", ":::", "a").exited(0).printed("a\n");
    }

    @Test
    void helpAndVersionGoToStdout() {
        assertThat(sandbox.salvo("--help").exited(0).stdout()).contains("Usage", "resume");
        assertThat(sandbox.salvo("help", "run").exited(0).stdout()).contains("--tag[=TEMPLATE]", "N% of");
        assertThat(sandbox.salvo("--version").exited(0).stdout()).matches("salvo \\d+\\.\\d+\\.\\d+\n");
    }

    @Test
    void longHelpsHaveHeadingsAndExamples() {
        for (String command : List.of("run", "resume", "rerun")) {
            assertThat(sandbox.salvo(command, "--help").exited(0).stdout())
                    .contains("Examples:\n  salvo " + command, "\n\nSlurm:\n      --backend", "\n\nGeneral:\n");
        }
        assertThat(sandbox.salvo("runs", "--help").stdout()).contains("--here").doesNotContain("General:");
    }

    @Test
    void optionsEndAtTheCommandAndParametersNestInTheOrderGiven() {
        sandbox.write("t.csv", "b\nx\ny\n");
        sandbox.salvo(
                        "run",
                        "--dry-run",
                        "-p",
                        "a=1",
                        "--table",
                        "t.csv",
                        "-pc=3",
                        "--tag",
                        "--",
                        "ls",
                        "--",
                        "-j",
                        "|",
                        "{}")
                .printed("ls -- -j '|' 1 x 3\nls -- -j '|' 1 y 3\n");
    }

    @Test
    void aScriptFileRunsAsWindowsSavesIt() {
        sandbox.write("s.sh", "\ufeffecho \"$1\"\r\necho done\r\n");
        sandbox.salvo("run", "--script", "s.sh", ":::", "a b").exited(0).printed("a b\ndone\n");
    }

    @Test
    void aTableWithoutRowsIsNoTasks() {
        sandbox.write("t.json", "[]");
        sandbox.salvo("run", "--table", "t.json", "echo {name}").exited(0).printed("");
    }

    @ParameterizedTest
    @CsvSource({"200ms, 200", "1.5s, 1500", "1m30s, 90000", "2, 2000", ".5, 500", "1d, 86400000", "0, 0"})
    void lengthsOfTimeReadAsPeopleTypeThem(String text, long millis) {
        assertThat(Durations.parse(text)).hasMillis(millis);
    }

    @Property(seed = "5", tries = 3000)
    void anyTextIsALengthOfTimeOrAUsageError(
            @ForAll @Chars({'0', '9', '.', 'm', 's', 'd', 'n', '-'}) @StringLength(max = 25) String text) {
        try {
            assertThat(Durations.parse(text).toNanos()).isNotNegative();
        } catch (UsageException e) {
            assertThat(e).hasMessageContaining("not a length of time");
        }
    }
}
