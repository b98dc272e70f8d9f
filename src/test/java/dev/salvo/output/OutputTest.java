package dev.salvo.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.Salvo;
import dev.salvo.plan.Presentation;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.task.Counts;
import dev.salvo.task.Pace;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputTest {
    /** Two tasks that take turns: a writes half a line, b a whole one, and a the rest. */
    private static final String TAKE_TURNS = """
            if [ {} = a ]; then printf a1; echo ae >&2; touch half; until [ -s log ]; do sleep 0.01; done; printf 'a2\\na3'
            else until [ -e half ]; do sleep 0.01; done; echo b; fi""";

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private Result run(String options, String script, String values) {
        return sandbox.salvo(Stream.of(
                        List.of("run"),
                        List.of(options.split(" ", -1)),
                        List.of(script, ":::"),
                        List.of(values.split(" ", -1)))
                .flatMap(List::stream)
                .toArray(String[]::new));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            -b line            | b/a1a2/a3
            -b job             | b/a1a2/a3
            -k                 | a1a2/a3b/
            -k -b job          | a1a2/a3b/
            --tag              | b>b/a>a1a2/a>a3/
            --tag -b none      | b>b/a>a1a2/a>a3/
            --tag=<{#}> -k     | <1>>a1a2/<1>>a3/<2>>b/
            --timestamps=%%    | % b/% a1a2/% a3/
            """)
    void anUnfinishedLineNeverMergesWithAnotherTasks(String options, String expected) {
        String stdout =
                run("-j2 --joblog log " + options, TAKE_TURNS, "a b").exited(0).stdout();
        assertThat(stdout.replace('\n', '/').replace('\t', '>')).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-b line", "-b job", "-k", "-k -b none", "-k -b job --no-history"})
    void largeBinaryOutputOfTasksAtOnceStaysWholeAndExact(String options) throws IOException {
        byte[] bytes = new byte[700_000];
        new Random(1).nextBytes(bytes);
        String noise = Bytes.decode(bytes).replace('\n', ' ');
        sandbox.write("noise", noise);
        assertThat(run("-j3 " + options, "cat noise; : {}", "1 2 3")
                        .exited(0)
                        .stdout()
                        .equals(Bytes.decode(Bytes.encode(noise.repeat(3)))))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-b line", "-k", "--tag"})
    void aProgressLineIsPassedOnWhileItsTaskRuns(String options) throws IOException {
        String script = "printf '1%%\\r'; until grep -q 1% out; do sleep 0.01; done; echo end{}";
        try (OutputStream out = Files.newOutputStream(sandbox.file("out"))) {
            List<String> words = new ArrayList<>(List.of("run", "--timeout", "60"));
            words.addAll(List.of(options.split(" ", -1)));
            words.addAll(List.of(script, ":::", "a"));
            assertThat(Salvo.cli().run(words, sandbox.caller(new byte[0], out, OutputStream.nullOutputStream())))
                    .isZero();
        }
        assertThat(sandbox.read("out")).isEqualTo(options.equals("--tag") ? "a\t1%\ra\tenda\n" : "1%\renda\n");
    }

    @Property(tries = 200, seed = "13")
    void tagsFollowLoneCarriageReturnsWhereverTheWritesEnd(
            @ForAll @Chars({'x', '\r', '\n'}) String text, @ForAll @IntRange(min = 1, max = 5) int writeLength) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        TaskOutput output = new TaskOutput(
                Presentation.Buffer.LINE,
                false,
                stream -> new byte[] {'>'},
                () -> false,
                Path.of(System.getProperty("java.io.tmpdir")),
                piece -> piece.accept((stream, bytes, offset, length) -> printed.write(bytes, offset, length)));
        byte[] bytes = Bytes.encode(text + "\n");
        for (int at = 0; at < bytes.length; at += writeLength) {
            output.write(1, Arrays.copyOfRange(bytes, at, at + writeLength), Math.min(writeLength, bytes.length - at));
        }
        assertThat(Bytes.decode(printed.toByteArray()))
                .isEqualTo(">" + text.replace("\n", "\n>").replace("\rx", "\r>x") + "\n");
    }

    @Test
    void aFullBufferThatEndsWithinACrlfIsNotPassedOn() {
        sandbox.write("block", "x".repeat(4095) + "\r");
        String script = """
                if [ {} = a ]; then cat block; touch half; until [ -s log ]; do sleep 0.01; done; echo
                else until [ -e half ]; do sleep 0.01; done; sleep 0.5; echo b; fi""";
        run("-j2 --joblog log", script, "a b").exited(0).printed("b\n" + "x".repeat(4095) + "\r\n");
    }

    @Test
    void keepOrderPrintsRetriesInPlaceAndWhatWaitsBehindAnAbandonedRetry() {
        String script =
                "echo {}$SALVO_ATTEMPT; case {}$SALVO_ATTEMPT in a1) until [ -e c3 ]; do sleep 0.01; done;; c[12]) exit 1;; esac; touch {}$SALVO_ATTEMPT";
        run("-j2 -k --retries 2 --retry-delay 0", script, "a b c d").exited(0).printed("a1\nb1\nc1\nc2\nc3\nd1\n");
        run("-j1 -k --retries 1 --retry-delay 1h --halt soon", "echo {}; test $(({})) != 1", "1 2 x")
                .exited(2)
                .printed("1\n2\n");
    }

    @Test
    void theJobLogHasALinePerAttemptAndGoesOnAtAResume() {
        run("--retries 1 --retry-delay 0 --joblog log", "test -e go || exit 4; : {}", "caf\u00e9\udcff")
                .exited(1);
        sandbox.write("go", "");
        sandbox.salvo("resume").exited(0);
        assertThat(sandbox.lines("log")).hasSize(3);
        assertThat(sandbox.lines("log").get(1))
                .startsWith("{\"task\":1,\"values\":[\"caf\\u00E9\\uDCFF\"],\"command\":\"test -e go")
                .contains("\"attempt\":2,\"slot\":1,\"status\":\"failed\",\"exit\":4,\"signal\":null")
                .containsPattern("\"start\":\"20[^\"]+Z\",\"seconds\":\\d+\\.\\d{6},\"cpu_seconds\":\\d");
        assertThat(sandbox.lines("log").get(2)).contains("\"status\":\"succeeded\"");
    }

    @Test
    void resultsHoldTheUntaggedOutputOfTheLastAttempt() {
        run("--tag --results r --retries 1 --retry-delay 0", "printf {}$SALVO_ATTEMPT; false", "a")
                .exited(1);
        assertThat(sandbox.read("r/1/stdout")).isEqualTo("a2");
        assertThat(sandbox.read("r/1/task.json")).contains("\"attempt\":2", "\"exit\":1");
    }

    @Test
    void theSummaryListsTwentyFailuresAsHarmlessText() {
        Result result = sandbox.salvo("run", "-j1", "-p", "n=1..23", "-p", "v=\u001b[2J", "false {n} {v}")
                .exited(1);
        result.said("0 succeeded, 23 failed", "task 20 (exit 1): n=20 v='\\x1b[2J'", "and 3 more", "salvo resume 2");
        assertThat(run("-q", "false {}", "a").exited(1).stderr()).isEmpty();
        assertThat(run("-v", "true {}", "a").exited(0).stderr()).isEqualTo("true a\n");
    }

    @Test
    void colourIsForTerminalsUnlessAskedFor() {
        run("--tag", "echo", "a").printed("a\ta\n");
        assertThat(run("--tag --color always", "echo", "a").stdout()).matches("\u001b\\[\\d+ma\u001b\\[0m\ta\n");
    }

    @Test
    void timestampsReadAsDateWritesThem() {
        ZonedDateTime time = ZonedDateTime.parse("2026-02-03T04:05:06.007008009Z");
        String format =
                "%a %A %b %B %c %C %d %D %e %F %G %H %I %j %k %l %m %M %N %3N %p %P %r %R %s %S %T %u %V %w %y %Y %z %:z %% %-d %_m %^b";
        assertThat(new Strftime(format).format(time) + "\n")
                .isEqualTo(sandbox.bash("LC_ALL=C date -u -d " + time + " '+" + format + "'")
                        .stdout());
    }

    @Property(seed = "3")
    void anyTimestampFormatGivesSomeText(
            @ForAll @Chars({'%', '3', '0', 'N', '-', '_', ':', 'z', 'T', '\'', '[', 'q'}) String format) {
        assertThat(new Strftime("<" + format).format(ZonedDateTime.now(ZoneOffset.UTC)))
                .startsWith("<");
    }

    @Property(seed = "4")
    void theProgressBarFitsAnyWidth(
            @ForAll @IntRange(max = 200) int width, @ForAll @LongRange(max = 1_000_000_000_000L) long total) {
        Caller caller = Sandbox.NOWHERE;
        Colors none = new Colors(Presentation.When.NEVER, caller, new Printer(caller));
        Counts counts = new Counts(total, total / 3, total / 7, 0, 8);
        assertThat(ProgressBar.render(counts, 2.5, new Pace(8, List.of(), 0, null), width, none))
                .hasSizeLessThanOrEqualTo(width);
        assertThat(ProgressBar.render(counts, 2.5, new Pace(8, List.of(), 0, "paused"), width, none))
                .hasSizeLessThanOrEqualTo(width)
                .contains("paused".substring(0, Math.min(width, 6)))
                .doesNotContain("ETA");
    }
}
