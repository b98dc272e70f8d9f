package dev.salvo.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.Salvo;
import dev.salvo.history.History;
import dev.salvo.history.Records;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void itUsesTheValuesThatTheRunReadThoughTheirFilesHaveGone() throws IOException {
        sandbox.write("t.csv", "id,note\n1,a b\n2,c\n");
        sandbox.write("in/x.txt", "");
        sandbox.salvo(
                        "run",
                        "-j1",
                        "--table",
                        "t.csv",
                        "-p",
                        "f=files:in/*",
                        "echo {#} {note} {f}; test -e go -o {id} = 2")
                .exited(1);
        Files.delete(sandbox.file("t.csv"));
        Files.move(sandbox.file("in/x.txt"), sandbox.file("go"));
        sandbox.salvo("resume").exited(0).printed("1 a b in/x.txt\n");
    }

    @Test
    void aShuffledBatchedRunResumesWithTheSameTasks() {
        Result first = sandbox.salvo("run", "-j1", "--shuffle", "-n3", "-p", "n=1..30", "echo {#} {n}; test -e go");
        sandbox.write("go", "");
        sandbox.salvo("resume").exited(0).printed(first.exited(1).stdout());
    }

    @Test
    void itRunsInTheRunsDirectoryAndMayChangeRetries() {
        sandbox.write("sub/f", "here\n");
        List<String> words = List.of("run", "--retry-delay", "0", "cat f; test $SALVO_ATTEMPT = {}", ":::", "2");
        assertThat(Salvo.cli().run(words, sandbox.caller().in(sandbox.file("sub"))))
                .isEqualTo(1);
        sandbox.salvo("resume").exited(0).printed("").said("no run was started in this directory");
        sandbox.salvo("resume", "--retries", "1", Records.latest(sandbox).id().substring(16))
                .exited(0)
                .printed("here\nhere\n");
    }

    @Test
    void itListsOlderRunsButNeverMovesOnToThem() {
        sandbox.salvo("run", "echo {}; false", ":::", "old").exited(1);
        String old = Records.latest(sandbox).id();
        sandbox.salvo("run", "true", ":::", "new").exited(0);
        sandbox.salvo("resume").exited(0).printed("").said("nothing to resume", "salvo resume " + old);
        sandbox.salvo("resume", "nonesuch").exited(2).said("no run 'nonesuch'");
    }

    @Test
    void aVariableThatHasSinceBeenUnsetStopsItUnlessForced() {
        sandbox.environment.put("OUT", "dir");
        sandbox.salvo("run", "echo $OUT/{} $NEVER_SET; false", ":::", "a").exited(1);
        sandbox.environment.remove("OUT");
        sandbox.salvo("resume").exited(2).printed("").said("uses $OUT,", "--force");
        sandbox.salvo("resume", "--force").exited(1).printed("/a\n");
    }

    @Test
    void inACheckpointKnownTasksKeepTheirNumbersAndIdenticalRowsCountSeparately() {
        String script = "echo {#}{}; test {} != b -o -e go";
        sandbox.salvo("run", "-j1", "--checkpoint", "c", script, ":::", "a", "b", "a")
                .printed("1a\n2b\n3a\n");
        sandbox.write("go", "");
        sandbox.salvo("run", "-j1", "--checkpoint", "c", script, ":::", "n", "a", "a", "a", "b")
                .exited(0)
                .printed("4n\n5a\n2b\n");
        sandbox.salvo(
                        "resume",
                        new History(sandbox.caller()).runs().toList().get(1).id())
                .exited(0)
                .printed("");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-C /", "--env A=1", "--shell bash", "-p y=1"})
    void aCheckpointTellsTasksApartByAllThatShapesThem(String difference) {
        sandbox.salvo("run", "--checkpoint", "c", "-p", "x=a", "echo {x}").printed("a\n");
        List<String> words = new ArrayList<>(List.of("run", "--checkpoint", "c", "-p", "x=a", "echo {x}"));
        words.addAll(1, List.of(difference.split(" ", -1)));
        sandbox.salvo(words.toArray(new String[0])).exited(0).printed("a\n");
    }

    @Test
    void aFailedTasksFileIsNotSkippedAsExisting() {
        String[] run = {"run", "--checkpoint", "c", "--skip-existing", "{}", "echo {}; touch {}; test -e go", ":::", "a"
        };
        sandbox.salvo(run).exited(1);
        sandbox.write("go", "");
        sandbox.salvo(run).exited(0).printed("a\n");
    }
}
