package dev.salvo.parameter.table;

import static dev.salvo.parameter.table.SheetFixture.holding;
import static dev.salvo.parameter.table.SheetFixture.read;
import static dev.salvo.parameter.table.SheetFixture.unescape;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.InputFixture;
import dev.salvo.parameter.ParserFuzzTest;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SectionsTest {
    private static final String TWO = "[Header]\nv,2\n[Convert_Data]\nid,i\nS1,AC\n\n[Cloud_Data]\nid,p\nS1,x\n";

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            padded and quoted   | `[Header]`;;\\nDate;x;\\n;;\\n`[Data]`;;\\nid;i;\\nS1;AC; | id/i > S1/AC
            a section after it  | [Data]\\nid,i\\nS1,AC\\n[Settings]\\na,`b,c              | id/i > S1/AC
            one column          | [Metadata]\\na,b\\n[data]\\nid\\nS1                      | id > S1
            values in brackets  | [a]\\n[b]\\n[c]                                          | [a] > [b] > [c]
            a value like one    | name\\n[Data]\\nx                                        | name > [Data] > x
            """)
    void readsTheDataWithoutAWord(String rule, String content, String table) {
        InputFixture fixture = holding(unescape(content));
        assertThat(read(fixture, "--table -", "")).isEqualTo(table);
        assertThat(fixture.warnings()).isEmpty();
    }

    @Test
    void partChoosesAmongSeveral() {
        assertThat(read(holding(TWO), "--table - --part cloud_data", "")).isEqualTo("id/p > S1/x");
        assertThatThrownBy(() -> read(holding(TWO), "--table -", ""))
                .hasMessageContainingAll("Convert_Data, Cloud_Data", "--part");
        assertThatThrownBy(() -> read(holding(TWO), "--table - --part Reads", ""))
                .hasMessageContainingAll("no section 'Reads'", "Header, Convert_Data");
        assertThatThrownBy(() -> read(holding("a,b\n1,2"), "--table - --part Data", ""))
                .hasMessageContaining("is one table");
    }

    @Test
    void linesCountFromTheTopOfTheFile() {
        assertThatThrownBy(() -> read(holding("sep=,\n[Header]\n[Data]\na,b\n1,2\n3"), "--table -", ""))
                .hasMessageContaining("line 6: 1 cell, where the header on line 4");
    }

    @Test
    void aSectionMayLieBeyondTheSample() {
        String sheet = "[Header]\n[Data]\na,b\n" + ("x".repeat(997) + ",1\n").repeat(1500);
        assertThat(holding(sheet + "[End]\nz\n").expand("--table -")).hasSize(1500);
        assertThatThrownBy(() -> holding(sheet + "[More_Data]\n").expand("--table -"))
                .hasMessageContaining("--part");
    }

    @Provide
    Arbitrary<String> settings() {
        return ParserFuzzTest.madeOf(20, "a", "1", ",", ";", "\t", "\"", "\n", "\n[Reads]\n", "#", " ");
    }

    @Property(seed = "22", tries = 500)
    void otherSectionsDoNotMatter(@ForAll("settings") String before, @ForAll("settings") String after) {
        String content = "[Header]\n" + before + "\n[Data],\nid,i\nS1,AC\n[Settings]\n" + after;
        assertThat(read(holding(content), "--table -", "")).isEqualTo("id/i > S1/AC");
    }
}
