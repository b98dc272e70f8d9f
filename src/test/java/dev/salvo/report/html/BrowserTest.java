package dev.salvo.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.system.Resources;
import dev.salvo.testing.Sandbox;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Opens the page in headless Chromium, where inspect.html uses it and notes what it shows. */
@Tag("browser")
class BrowserTest {
    private static final String HOSTILE = "</script></title></svg><img src=x onerror=\"f()\">&amp;";

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private JsonNode inspectReport() {
        sandbox.write("inspect.html", Resources.text(BrowserTest.class, "inspect.html"));
        // Chromium's own sandbox does not start as root.
        String dom = sandbox.bash("""
                chromium --headless --no-sandbox --disable-gpu --disable-background-networking --disable-component-update \
                --no-first-run --host-resolver-rules='MAP * ~NOTFOUND' --allow-file-access-from-files \
                --user-data-dir="$PWD/profile" --dump-dom "file://$PWD/inspect.html"
                """).exited(0).stdout();
        assertThat(dom).contains("<output>");
        String seen = dom.substring(dom.indexOf("<output>") + "<output>".length(), dom.indexOf("</output>"));
        return JsonMapper.shared().readTree(URLDecoder.decode(seen, StandardCharsets.UTF_8));
    }

    @Test
    void theTableSortsTheChartsAreDrawnAndTextStaysText() {
        sandbox.write("t.tsv", "<u>name\n" + "plain\n" + HOSTILE + "\n");
        sandbox.write("work", """
                case $1$2 in plain1) s=10;; plain2) s=9;; *1) s=-2.5e0;; *) echo "$1" >&2; exit 1;; esac
                echo '{"<img src=x>": "<u>text"}'; echo score=$s >&2
                """);
        sandbox.salvo("run", "--slot-values=<u>slot", "--table=t.tsv", "-p", "n=1,2", "sh work {1} {n}")
                .exited(1);
        sandbox.salvo("report", "--capture", "score=score=(.*)", "-o", "report.html")
                .exited(0);

        JsonNode seen = inspectReport();

        assertThat(seen.get("ascending").toString()).isEqualTo("[\"-2.5e0\",\"9\",\"10\",\"\"]");
        assertThat(seen.get("descending").toString()).isEqualTo("[\"10\",\"9\",\"-2.5e0\",\"\"]");
        assertThat(seen.get("charts").asInt()).isEqualTo(2);
        assertThat(seen.get("heatCells").asInt()).isEqualTo(3);
        assertThat(seen.get("tip").asString()).contains("<u>name=", "in <u>slot");
        assertThat(seen.get("text").asString()).contains(HOSTILE, "<img src=x>", "<u>text");
        assertThat(seen.get("injected").asInt()).isZero();
        assertThat(seen.get("overflowsNarrowScreen").asBoolean()).isFalse();
    }
}
