package dev.salvo.parameter.table;

import static dev.salvo.parameter.table.SheetFixture.holding;
import static dev.salvo.parameter.table.SheetFixture.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.ParserFuzzTest;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class AlignedTableTest {
    private static String table(String used, String... lines) {
        return read(holding(String.join("\n", lines)), "--table -", used);
    }

    @Test
    void namesAndCellsMayHoldSpacesOrBeEmpty() {
        assertThat(table(
                        "names",
                        "CONTAINER ID   COMMAND     STATUS       PORTS            NAMES",
                        "4c01db0b339c   \"run -x…\"   Up 2 hours   80/tcp, 81/tcp   web",
                        "d7886598dbe2   \"sh\"        Up 3 days                     db"))
                .isEqualTo(
                        "CONTAINER ID/COMMAND/STATUS/PORTS/NAMES > 4c01db0b339c/\"run -x…\"/Up 2 hours/80/tcp, 81/tcp/web"
                                + " > d7886598dbe2/\"sh\"/Up 3 days//db");
        assertThat(table(
                        "node",
                        "NODE   NOMINATED NODE   LABELS",
                        "n1     <none>           a=1,b=2",
                        "n2     <none>           a=1,b=3"))
                .isEqualTo("NODE/NOMINATED NODE/LABELS > n1/<none>/a=1,b=2 > n2/<none>/a=1,b=3");
    }

    @Test
    void columnsMayBeAlignedRightAndOneSpaceApart() {
        String header = "   JOBID PARTITION     NAME ST  NODES NODELIST(REASON)";
        assertThat(table(
                        "jobid",
                        "Sun Dec 20 10:00:00 2026",
                        header,
                        "12345_10     debug   my job PD      1 (Nodes are down, drained)",
                        "       7      long   job.sh  R     12 n[1-12]"))
                .isEqualTo(
                        "JOBID/PARTITION/NAME/ST/NODES/NODELIST(REASON) > 12345_10/debug/my job/PD/1/(Nodes are down, drained)"
                                + " > 7/long/job.sh/R/12/n[1-12]");
        assertThat(table("jobid", header)).isEqualTo("JOBID/PARTITION/NAME/ST/NODES/NODELIST(REASON) >");
    }

    @Test
    void linesStayWholeUnlessAColumnIsNamed() {
        assertThat(table("1", "A   B", "x   y")).isEqualTo("A   B > x   y");
        assertThat(table("1,#", "job", "try 1", "try #")).isEqualTo("job > try 1 > try #");
        assertThat(table("full name", "Full name", "John Smith")).isEqualTo("Full name > John Smith");
        assertThat(table("id", "id x,n", "12 a,1")).isEqualTo("id x/n > 12 a/1");
    }

    @Test
    void rulesAndRepeatedHeadersAreSkipped() {
        assertThat(table("a", "A   B", "--- --", "x   y", "A   B", "z   w")).isEqualTo("A/B > x/y > z/w");
    }

    @Test
    void aSecondTableIsRefused() {
        assertThatThrownBy(() -> table("name", "NAME   AGE", "pod    1d", "", "NAME   TYPE", "svc    IP"))
                .hasMessageContaining("line 4: a second table");
    }

    @Test
    void aRowOutOfLineIsReadOnlyIfItsWordsAreClear() {
        assertThat(table("a", "A   B   C", "x   y   z", "longer y  z")).isEqualTo("A/B/C > x/y/z > longer/y/z");
        assertThatThrownBy(() -> table("a", "A   B   C", "x   y   z", "longer y z w"))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("line 3: this row does not line up");
    }

    @Test
    void rowsBeyondTheSampleAreCutAtTheSamePlaces() {
        String rows = ("x     " + "y".repeat(994) + "\n").repeat(1500);
        assertThat(table("a", "A     B", rows + "p q   r s")).endsWith(" > p q/r s");
    }

    @Property(seed = "23", tries = 1000)
    void whatIsPaddedIsReadBack(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> values = List.of("", "x", "12", "a b", "Up 2 hours", "a,b", "é;ü", "\"q", "<none>");
        List<String> names = List.of("ID", "NAME", "S", "DESCRIPTION").subList(0, 2 + random.nextInt(3));
        List<List<String>> rows = new ArrayList<>(List.of(names));
        for (int i = random.nextInt(6); i >= 0; i--) {
            List<String> row = new ArrayList<>(List.of("r" + i));
            names.stream().skip(1).forEach(name -> row.add(values.get(random.nextInt(values.size()))));
            rows.add(row);
        }
        String[] lines = new String[rows.size()];
        Arrays.fill(lines, "");
        for (int column = 0; column < names.size(); column++) {
            int index = column;
            int width =
                    rows.stream().mapToInt(row -> row.get(index).length()).max().orElseThrow();
            String format = (random.nextBoolean() ? "%-" : "%") + width + "s" + " ".repeat(2 + random.nextInt(2));
            for (int i = 0; i < lines.length; i++) {
                lines[i] += String.format(format, rows.get(i).get(column));
            }
        }
        assertThat(table("id", lines))
                .isEqualTo(String.join(
                        " > ", rows.stream().map(row -> String.join("/", row)).toList()));
    }

    @Provide
    Arbitrary<String> texts() {
        return ParserFuzzTest.madeOf(25, "a", "b", " ", "  ", "\n", "\n", "#", "--", "😀", ",", "\t", "[Data]", "\"");
    }

    @Property(seed = "24", tries = 3000)
    void anyTextIsReadOrRefused(@ForAll("texts") String content, @ForAll boolean comments) {
        ParserFuzzTest.resultOrUsageError(
                () -> assertThat(read(holding(content), comments ? "--table - --comments" : "--table -", "a"))
                        .contains(">"));
    }
}
