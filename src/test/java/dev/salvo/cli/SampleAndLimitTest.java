package dev.salvo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleAndLimitTest {
    @RegisterExtension
    Sandbox box = new Sandbox();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --limit=9                 | x a1,x b1,x a2,x c1
            --limit=2 --reverse       | x c1,x a2
            --limit=3 -n2             | x a1 b1,x a2
            --limit=2 --group-by={g}  | x a1 a2,x b1
            --sample=9 --group-by={g} | x a1 a2,x b1,x c1
            --sample=9 --reverse      | x c1,x a2,x b1,x a1
            --sample=999999999 --limit=1 | x a1
            """)
    void theyCountRowsAfterGroupingAndBeforeBatching(String options, String commands) {
        box.write("t.csv", "g,v\na,a1\nb,b1\na,a2\nc,c1\n");
        Result result = box.salvo(("run --dry-run --table t.csv " + options + " x {v}").split(" "));
        assertThat(result.exited(0).lines()).containsExactly(commands.split(","));
    }

    @Test
    void aLimitEndsAnEndlessStdinAndResumes() {
        InputStream yes = new InputStream() {
            private long position;

            @Override
            public int read() {
                return position++ % 2 == 0 ? 'y' : '\n';
            }

            @Override
            public int read(byte[] target, int offset, int length) {
                target[offset] = (byte) read();
                return 1;
            }
        };
        Result first = box.salvoReading(yes, "run", "-k", "--limit=3", "echo {#} {}; test {#} != 2 -o -e go");
        assertThat(first.exited(1).printed("1 y\n2 y\n3 y\n").stderr()).doesNotContain("cut off");
        box.write("go", "");
        box.salvo("resume").exited(0).printed("2 y\n");
        assertThat(box.salvo("status").stdout()).contains("3: 3 succeeded");
        assertThat(box.salvo("rerun", "--dry-run").exited(0).stderr()).isEmpty();
        box.salvo("rerun").exited(0).printed("1 y\n2 y\n3 y\n");
    }

    @Test
    void aLimitKnowsItsTotalThoughStdinIsNotReadToItsEnd() {
        // Another thread reads stdin, so the task waits for the total before it halts the run. The brackets keep
        // the pattern from matching itself, as the same file holds the command.
        String task =
                "until grep -q 'total.:12000[0]' $XDG_STATE_HOME/salvo/runs/*/run.json; do sleep 0.02; done; false {}";
        box.salvoReading(lines(150_000), "run", "-j1", "--halt", "now", "--limit", "120000", task)
                .exited(1);
        assertThat(box.salvo("status").stdout()).containsPattern("120,?000: ");
    }

    @Test
    void aStreamOfBlocksCanBeLimitedButOnlyAFileSampled() {
        String[] run = {"run", "-k", "--pipe", "-n1", "--limit=2", "read n; test $n = 1 -o -e go && echo $n"};
        box.salvoReading(lines(50), run).exited(1).printed("1\n");
        box.write("go", "");
        box.salvoReading(lines(50), "resume").exited(0).printed("2\n");
        box.salvoReading(lines(50), "run", "--pipe", "--sample=2", "cat")
                .exited(2)
                .said("--pipe=FILE");
        box.write("f", lines(50));
        assertThat(box.salvo("run", "--pipe=f", "-n5", "--sample=2", "cat")
                        .exited(0)
                        .lines())
                .hasSize(10)
                .doesNotHaveDuplicates();
    }

    @Test
    void anOrderReadsStdinBeyondTheLimit() {
        box.salvoReading(lines(250_000), "run", "--dry-run", "--reverse", "--limit", "1", "x")
                .exited(0)
                .printed("x 250000\n");
    }

    private static String lines(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(n -> n + "\n").collect(Collectors.joining());
    }

    @Test
    void aSampleWithoutASeedResumesWithTheSameRows() {
        List<String> drawn = box.salvoReading(
                        "p\nq\n",
                        "run",
                        "-k",
                        "--sample=4",
                        "-pa=1..1000000000000",
                        "-pb=1..1000000000000",
                        "echo {#} {a} {b} {3}; test {#} = 1 -o -e go",
                        "::::",
                        "-")
                .exited(1)
                .lines();
        box.write("go", "");
        assertThat(box.salvo("resume").exited(0).lines()).isEqualTo(drawn.subList(1, 4));
        assertThat(box.salvo("status").stdout()).contains("4: 4 succeeded");
        assertThat(box.salvo("rerun", "--task", "3").exited(0).lines()).containsExactly(drawn.get(2));
        box.salvo("resume", "--sample", "9").exited(2).said("would change the rows");
    }

    @Test
    void aCheckpointLetsASeededSampleGrow() {
        String run = "run -k --checkpoint=c -pn=1..1000 --shuffle=7 --sample=%d echo {n}";
        List<String> first = box.salvo(run.formatted(2).split(" ")).exited(0).lines();
        assertThat(box.salvo(run.formatted(5).split(" ")).exited(0).lines())
                .hasSize(3)
                .doesNotContainAnyElementsOf(first);
        box.salvo("run", "--dry-run", "--checkpoint=d", "--sample=1", "x", ":::", "a")
                .said("add a seed");
    }
}
