package dev.salvo.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each case of {@code salvo parallel} that succeeds must also pass under the command that {@code --explain} prints. */
class ExplainedCasesTest {
    /** The differences that explain other output. A case for which one of them is reported is left out. */
    private static final List<String> OF_OUTPUT =
            List.of("a dry run", "the job log", "the folders of --results", "-v has no", "the folder of -C");

    /** The cases whose input meets a difference, with the words that must report it. */
    private static final Map<String, String> OF_INPUT = Map.of(
            "parallel-020", "a value that eval",
            "parallel-094", "a CR that ends a line",
            "parallel-104", "an empty file",
            "parallel-118", "unequal lengths",
            "parallel-125", "quotes enclose a cell",
            "parallel-130", "too few or too many cells",
            "parallel-137", "an unknown one",
            "parallel-179", "lacks its newline");

    @TestFactory
    Stream<DynamicTest> cases() {
        return Case.all()
                .filter(each -> each.tool().equals("parallel") && !each.needsRealProcess())
                .filter(each -> !each.json().has("steps") && !each.json().has("stderr_regex"))
                .filter(each -> each.json().path("exit").asString("0").equals("0"))
                .map(each -> each.asTest((sandbox, directory, words, stdin, onTerminal) ->
                        call(each.json().get("id").asString(), sandbox, directory, words, stdin)));
    }

    private static Result call(String id, Sandbox sandbox, Path directory, List<String> words, String stdin) {
        List<String> asking = new ArrayList<>(words);
        asking.add(1, "--explain");
        Result explained = ConformanceTest.call(sandbox, directory, asking, null, false);
        if (explained.exit() != 0) {
            explained.exited(255).printed("").said("salvo run has no equivalent of ");
        }
        assumeTrue(explained.stdout().startsWith("salvo run "), explained.stderr());
        if (OF_INPUT.containsKey(id)) {
            explained.said(OF_INPUT.get(id));
        }
        assumeFalse(OF_INPUT.containsKey(id), explained.stderr());
        assumeFalse(OF_OUTPUT.stream().anyMatch(explained.stderr()::contains), explained.stderr());
        String pasted = sandbox.bash("salvo() { printf '%s\\0' \"$@\"; }; " + explained.stdout())
                .stdout();
        assertThat(pasted).endsWith("\0");
        List<String> runWords = List.of(pasted.substring(0, pasted.length() - 1).split("\0", -1));
        return ConformanceTest.call(sandbox, directory, runWords, stdin, false);
    }
}
