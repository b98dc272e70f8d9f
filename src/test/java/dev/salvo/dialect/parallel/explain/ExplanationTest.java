package dev.salvo.dialect.parallel.explain;

import static dev.salvo.testing.Differential.oneOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplanationTest {
    private static final int TRIALS = Integer.getInteger("salvo.trials", 80);

    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    /** The words are separated by spaces. */
    private Result explain(String words) {
        return sandbox.salvo(("parallel --explain " + words).split(" ", -1));
    }

    @Test
    void nothingIsReadRunOrWritten() {
        sandbox.write("log", "kept");
        explain("-j2 --joblog log --results out --retries 3 touch made{} :::: missing")
                .exited(0)
                .printed("salvo run --keep-empty -j2 --retries 2 --retry-delay 0 -b job --joblog log --results out"
                        + " 'touch made{}' :::: missing\n")
                .said("the job log", "the folders of --results", "the exit status");
        assertThat(sandbox.work.toFile().list()).containsExactly("log");
        assertThat(sandbox.read("log")).isEqualTo("kept");
    }

    @Test
    void onlyTheDifferencesThatApplyAreReported() {
        assertThat(explain("echo {/} ::: a").exited(0).stderr().lines()).hasSize(1);
        explain("echo {/}").exited(0).said("a CR", "dir/");
        explain("ls ~{} ::: root").exited(0).said("may not join the ~");
    }

    @Test
    void quotedWordsStaySeveralWords() {
        explain("-q echo | ::: a").exited(0).printed("salvo run -b job -- echo '|' '{}' ::: a\n");
    }

    @Test
    void everyOptionWithoutAnEquivalentIsNamed() {
        sandbox.environment.put("PARALLEL", "--trim lr");
        explain("-X -E end echo ::: a").exited(255).printed("").said("of --trim.", "of -X.", "of -E.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--joblog log --resume echo ::: a",
                "--halt now,success=1 echo ::: a",
                "--link echo ::: a b ::: c",
                "-n2 echo ::: a b ::: c d",
                "-N1 echo x{} ::: a ::: c",
                "-N0 echo ::: a",
                "-I @ --results out/@ echo ::: a",
                "--results t.csv echo ::: a",
                "echo {=$_++=} ::: 1",
                "echo ${} ::: 1",
                "echo {/} ::: dir/",
                "--arg-sep ,, echo ,, :::"
            })
    void noCommandIsPrintedThatWouldRunOtherJobs(String words) {
        explain(words).exited(255).printed("").said("has no equivalent");
    }

    @Test
    void thePrintedCommandGivesTheSameOutput() {
        sandbox.write("lines", "d/e.f.g\n\n it's $x \n");
        Random random = new Random(19);
        int compared = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            List<String> words = generate(random);
            Result given = sandbox.salvo(words.toArray(String[]::new));
            words.add(1, "--explain");
            Result explained = sandbox.salvo(words.toArray(String[]::new));
            if (explained.exit() != 0) {
                explained.printed("");
                continue;
            }
            String pasted = sandbox.bash("salvo() { printf '%s\\0' \"$@\"; }; " + explained.stdout())
                    .stdout();
            Result run = sandbox.salvo(pasted.substring(0, pasted.length() - 1).split("\0", -1));
            assertThat(run.stdout())
                    .as("%s as %s%s", words, explained.stdout(), run.stderr())
                    .isEqualTo(given.stdout());
            compared++;
        }
        assertThat(compared).isGreaterThan(TRIALS / 3);
    }

    private static List<String> generate(Random random) {
        String options =
                oneOf(random, "", "", "-n2", "-N2", "-N1", "-r", "--tag", "--tagstring={#}:{.}", "--link", "--plus");
        List<String> words = new ArrayList<>(List.of("parallel", "-k", "-j1"));
        if (!options.isEmpty()) {
            words.add(options);
        }
        words.addAll(random.nextInt(4) == 0 ? List.of("-q", "printf", "<%s>\\n") : List.of("printf", "'<%s>\\n'"));
        for (int count = random.nextInt(3); count > 0; count--) {
            words.add(oneOf(
                    random,
                    "{}",
                    "x{}y",
                    "\"a {} b\"",
                    "{.}",
                    "{/}",
                    "{//}",
                    "{1/.}",
                    "{1}",
                    "{2}",
                    "{-1}",
                    "{#}",
                    "{%}",
                    "{word}",
                    "{{}}",
                    "'{|upper}'",
                    "{..}",
                    "{= s/(.)/$1\\$1/g =}",
                    "{=1 s:/:-: =}",
                    "${HOME}",
                    "{a,b}"));
        }
        for (int count = 1 + random.nextInt(2); count > 0; count--) {
            if (random.nextInt(4) == 0 && !options.equals("--link")) {
                words.addAll(List.of("::::", "lines"));
            } else {
                words.add(":::");
                for (int value = 0; value < 3; value++) {
                    words.add(oneOf(random, "a", "b c", "", "x/y.tar.gz", ".rc", "it's", "$(id)", "-n", "1..3", "{}"));
                }
            }
        }
        return words;
    }
}
