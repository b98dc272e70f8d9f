package dev.salvo.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.Records;
import dev.salvo.report.results.SpreadsheetText;
import dev.salvo.system.Json;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.ResourceUsage;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.io.StringReader;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ReportTest {
    private static final Instant MONDAY = Instant.parse("2026-03-02T08:00:00Z");

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private static AttemptEnded attempt(long task, int slot, Instant time, boolean fails) {
        AttemptStarted start =
                new AttemptStarted(0, task, null, 1, slot, time, List.of("v" + task), "work v" + task, "");
        Outcome outcome = new Outcome(fails ? Outcome.Status.FAILED : Outcome.Status.SUCCEEDED, fails ? 1 : 0, 0, "");
        return new AttemptEnded(start, Duration.ofSeconds(1), outcome, ResourceUsage.NONE, false, "", "");
    }

    private static JsonNode timeline(String page) {
        int start = page.indexOf('>', page.indexOf("<script id=\"timeline\"")) + 1;
        return JsonMapper.shared().readTree(page.substring(start, page.indexOf('<', start)));
    }

    @Test
    void theFormatFollowsTheFilesEndingUnlessItIsGiven() {
        sandbox.salvo("run", "-j1", "--checkpoint", "c", "test a =", ":::", "a", "b");
        for (String name : List.of("r.HTM", "r.csv", "r.json")) {
            sandbox.salvo("report", "-o", name).exited(0).printed("");
        }
        assertThat(sandbox.read("r.HTM")).startsWith("<!DOCTYPE html>").doesNotContain("http:", "https:", "src=");
        assertThat(sandbox.lines("r.csv")).hasSize(3).first().asString().startsWith("task,attempt,slot,status,exit,");
        JsonNode report = JsonMapper.shared().readTree(sandbox.read("r.json"));
        assertThat(report.at("/run/failed").asInt()).isEqualTo(1);
        assertThat(report.at("/attempts/1/command").asString()).isEqualTo("test a = b");
        sandbox.salvo("report", "--format", "csv", "-o", "r.json").exited(0);
        assertThat(sandbox.read("r.json")).isEqualTo(sandbox.read("r.csv"));
        sandbox.salvo("report", "--format", "csv", "-o", "c").exited(2).said("is the run's checkpoint");
        sandbox.salvo("report", "-o", "no/such.html").exited(2).said("No such file");
    }

    @Test
    void aRunWithoutTasksHasAReport() {
        sandbox.salvoReading("", "run", "echo");
        assertThat(sandbox.salvo("report").exited(0).stdout()).contains("No task has been started");
        assertThat(JsonMapper.shared()
                        .readTree(sandbox.salvo("report", "--format=json").stdout())
                        .at("/attempts"))
                .isEmpty();
    }

    @Test
    void taskTextStaysTextInThePage() {
        String markup = "</script><img a=\"b\"><!--&amp;{}";
        sandbox.salvo("run", "echo {} >&2; false; : '<img>'; false", ":::", markup);
        String page = sandbox.salvo("report").exited(0).stdout();
        assertThat(page)
                .doesNotContain("<img", "<!--")
                .contains("&lt;/script&gt;&lt;img a=&quot;b&quot;&gt;&lt;!--&amp;amp;{}");
        assertThat(timeline(page).at("/bars/0/0/6").asString()).contains(markup);
    }

    @Test
    void valuesInCsvAreExactAndNoCellIsAFormula() throws IOException {
        sandbox.salvo("run", "-j1", "echo {} >&2; false", ":::", "007", "=1+1", "a;=b\nc");
        String csv = sandbox.salvo("report", "--format", "csv").stdout();
        List<CSVRecord> rows = CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(csv))
                .getRecords();
        assertThat(rows)
                .map(row -> Json.read(row.get("values")))
                .containsExactly(List.of("007"), List.of("=1+1"), List.of("a;=b\nc"));
        assertThat(rows).map(row -> row.get("stderr")).containsExactly("'007", "'=1+1", "a;'=b\\nc");
    }

    @Property(seed = "11", tries = 300)
    void noPieceOfACellStartsAFormula(
            @ForAll @Chars({'=', '+', '-', '@', ';', '"', ' ', '\t', '\r', '\n', 'a'}) String text) {
        assertThat(SpreadsheetText.of(text)).doesNotContainPattern("(^|;)[ \"]*[=+@-]|[\t\r\n]");
    }

    @Test
    void thePauseBeforeAResumeIsNoPartOfTheRunsTime() {
        sandbox.salvo("run", "true", ":::", "a");
        Records.invent(
                sandbox,
                2,
                List.of(
                        List.of(attempt(1, 1, MONDAY, true), attempt(2, 2, MONDAY, true)),
                        List.of(attempt(1, 1, MONDAY.plus(Duration.ofDays(3)).plusSeconds(1), false))));
        String page = sandbox.salvo("report").stdout();
        assertThat(page)
                .contains("<b>2s</b>run time", "<b>3s</b>task time", "resumed 3d00h later", "<h3><b>1</b> exit 1");
        assertThat(timeline(page).at("/bars/0/1/0").asLong()).isEqualTo(1_000_000);
    }

    @Test
    void anInterruptedAttemptIsNotSaidToHaveBeenRetried() {
        sandbox.salvo("run", "true", ":::", "a");
        AttemptStarted start = attempt(1, 1, MONDAY, false).start();
        Outcome ended = Outcome.of(Outcome.Status.INTERRUPTED, "its Slurm element was ended");
        Records.invent(
                sandbox,
                1,
                List.of(List.of(new AttemptEnded(start, Duration.ZERO, ended, ResourceUsage.NONE, true, "", ""))));

        JsonNode bar = timeline(sandbox.salvo("report").stdout()).at("/bars/0/0");

        assertThat(bar.get(5).asString()).isEqualTo("its Slurm element was ended");
    }

    @Test
    void aPageOfAHundredThousandTasksHasThemAllAndStaysSmall() {
        sandbox.salvo("run", "true", ":::", "a");
        List<AttemptEnded> attempts = IntStream.range(0, 100_000)
                .mapToObj(i -> attempt(i + 1L, i % 500 + 1, MONDAY.plusSeconds(i / 500), i % 2 == 0))
                .toList();
        Records.invent(sandbox, attempts.size(), List.of(attempts));
        String page = sandbox.salvo("report").exited(0).stdout();
        assertThat(page.length()).isLessThan(6_000_000);
        assertThat(page.contains("reports have the other 49,800")).isTrue();
        assertThat(timeline(page).at("/bars")).hasSize(500).allMatch(slot -> slot.size() == 200);
    }
}
