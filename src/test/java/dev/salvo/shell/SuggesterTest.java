package dev.salvo.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.Salvo;
import dev.salvo.history.History;
import dev.salvo.history.Records;
import dev.salvo.testing.Sandbox;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggesterTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private List<String> suggest(String typed) {
        List<String> words = ParsedCommand.typedSoFar(typed).texts(sandbox.caller());
        Suggestions found = new Suggester(Salvo.cli(), List.of()).suggest(words, sandbox.caller());
        return found.withFilesListed(words.get(words.size() - 1), sandbox.caller()).stream()
                .map(choice -> found.prefix() + choice.value())
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            resum                         | resume
            help resum                    | resume
            help temp                     | templates
            "!sort x | wc -l data."       | data.csv
            run --keep                    | --keep-empty,--keep-order,--keep-output
            "run --halt "                 | never,soon,now,stage
            run --halt=n                  | --halt=never,--halt=now
            run -kb l                     | line
            "run -j "                     | ""
            run --table d                 | data/,data.csv
            run --results d               | data/
            run -p f=lines:data/          | f=lines:data/a b
            run gzip ::: 'data/a          | data/a b
            run gzip --keep               | ""
            "run --job "                  | nightly
            run --job data.               | data.csv
            "--config other run --job "   | weekly
            "run --config gone --job "    | ""
            "completion "                 | bash,zsh
            "cd "                         | data/,other/
            ppll --hel                    | --help
            xargs --max-p                 | --max-procs
            """)
    void theLastWordIsCompletedByItsPlace(String typed, String expected) {
        for (String file : List.of(
                "data.csv",
                "data/a b",
                "data/\u001b[2J",
                "other/jobs/weekly.yaml",
                "../home/salvo/jobs/nightly.yaml")) {
            sandbox.write(file, "");
        }
        assertThat(suggest(typed)).containsExactlyInAnyOrder(expected.isEmpty() ? new String[0] : expected.split(","));
    }

    @Test
    void aJobsNameIsOfferedForARun() {
        sandbox.write("../home/salvo/jobs/nightly.yaml", "command: echo\n");
        assertThat(suggest("rerun ni")).containsExactly("nightly");
        assertThat(suggest("rerun nightly --whe")).containsExactly("--where");
    }

    @Test
    void resumeOffersTheUnfinishedRunsOfThisDirectoryNewestFirst() {
        sandbox.write("other/file", "");
        String older = runInShell("run false");
        String succeeded = runInShell("run true");
        String elsewhere = runInShell("cd other\nrun false");
        String newer = runInShell("run false");
        assertThat(suggest("resume ")).containsExactly(newer, older);
        assertThat(suggest("resume " + elsewhere)).containsExactly(elsewhere);
        assertThat(suggest("resume " + succeeded)).isEmpty();
        assertThat(suggest("status ")).containsExactly(newer, elsewhere, succeeded, older);
    }

    @Test
    void stopAndAdjustOfferOnlyLiveRuns() {
        runInShell("run false");
        CompletableFuture<?> run = CompletableFuture.runAsync(
                () -> sandbox.salvo("run", "echo {} >started; until [ -e go ]; do sleep 0.05; done", ":::", "a"),
                work -> new Thread(work).start());
        try {
            sandbox.awaitLines("started", 1);
            String live = Records.latest(sandbox).id();
            assertThat(suggest("stop ")).containsExactly(live);
            assertThat(suggest("adjust -j2 ")).containsExactly(live);
        } finally {
            sandbox.write("go", "");
            run.join();
        }
        assertThat(suggest("stop ")).isEmpty();
    }

    private String runInShell(String commands) {
        sandbox.salvoReading(commands, "shell");
        return new History(sandbox.caller()).runs().findFirst().orElseThrow().id();
    }

    @Test
    void aResumeOffersWhatItMayChangeAndNoRunInItsCommand() {
        sandbox.salvo("run", "true", ":::", "a");
        assertThat(suggest("resume --re")).contains("--reload", "--retries").doesNotContain("--reverse");
        assertThat(suggest("resume -- ")).isEmpty();
    }
}
