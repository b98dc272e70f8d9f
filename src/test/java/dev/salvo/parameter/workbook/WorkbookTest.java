package dev.salvo.parameter.workbook;

import static dev.salvo.parameter.workbook.WorkbookBuilder.STRINGS;
import static dev.salvo.parameter.workbook.WorkbookBuilder.row;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.InputFixture;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    private InputFixture fixture;

    /** A file that LibreOffice saved from the source beside it. */
    static byte[] saved(String name) throws IOException {
        try (InputStream in = WorkbookTest.class.getResourceAsStream("/workbooks/" + name)) {
            return in.readAllBytes();
        }
    }

    private List<String> read(byte[] workbook, String options) {
        fixture = InputFixture.withStdin(workbook);
        return fixture.expand("--table - " + options);
    }

    private void assertRefused(byte[] workbook, String options, String... phrases) {
        assertThatThrownBy(() -> read(workbook, options))
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll(phrases);
    }

    @Test
    void cellsAreWhatTheUserSeesInAnyLocale() throws IOException {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(read(saved("cells.xlsx"), ""))
                    .containsExactly(
                            "padded/0007",
                            "tenth/0.1",
                            "long/123456789012345",
                            "money/1,234.50",
                            "percent/12.5%",
                            "unit/3 days",
                            "day/2024-02-29",
                            "moment/2024-03-01T14:30:00",
                            "time/09:05:00",
                            "sum/0.3",
                            "joined/ab",
                            "blank/",
                            "truth/TRUE",
                            "text/Zoë & \"試料\"\n_x0041_");
        } finally {
            Locale.setDefault(usual);
        }
        assertThat(fixture.warnings())
                .isEqualTo("salvo: stdin: read the sheet 'Cells'. --part picks another:"
                        + " 'Lookup' (hidden), 'Layout'\n");
    }

    @Test
    void otherDateSystemsAndLocalesGiveTheSameForms() throws IOException {
        assertThat(read(saved("1904.xlsx"), ""))
                .containsExactly("day/2024-02-29", "moment/2024-03-01T14:30:00", "time/09:05:00");
        assertThat(read(saved("german.xlsx"), "")).containsExactly("ä/1.5/2024-03-01/12.50\u00A0%");
        assertThat(fixture.warnings()).isEmpty();
    }

    @Test
    void partNamesTheSheetInAnyLetterCase() throws IOException {
        assertThat(read(saved("cells.xlsx"), "--part LOOKUP")).containsExactly("k1");
        assertThat(fixture.warnings()).isEmpty();
        assertRefused(saved("cells.xlsx"), "--part Cell", "no sheet 'Cell'", "'Cells', 'Lookup' (hidden), 'Layout'");
    }

    @Test
    void aHiddenSheetIsNotTheDefault() throws IOException {
        String tabs = "<workbook><sheets><sheet name='Old' state='hidden' id='worksheet'/>"
                + "<sheet name='New' id='worksheet'/></sheets></workbook>";
        read(new WorkbookBuilder(row("a")).file("xl/workbook.xml", tabs).bytes(), "");
        assertThat(fixture.warnings()).contains("read the sheet 'New'");
    }

    @Test
    void aWarningAboutSeveralRowsCallsThemRows() throws IOException {
        String rows = row("name") + row("a") + row("name") + row("b") + row("name");
        assertThat(read(new WorkbookBuilder(rows).bytes(), "")).containsExactly("a", "b");
        assertThat(fixture.warnings()).contains("row 3: skipped a repeat of the header (also row 5)");
    }

    @Test
    void titlesErrorsHiddenRowsAndMergedCellsAreNamed() throws IOException {
        assertThat(read(saved("cells.xlsx"), "--part layout")).containsExactly("a/x/1", "b//#DIV/0!", "c/y/");
        assertThat(fixture.warnings())
                .contains(
                        "sheet 'Layout', row 1: skipped 'Trial export'",
                        "cell C5: a formula's error",
                        "row 7: a hidden",
                        "cells B4:B5: merged")
                .hasLineCount(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            General             | 0.10000000000000001     | 0.1
            General             | 1.23456789012E+11       | 123456789012
            General             | 12345678901234567891    | 12345678901234567891
            General             | 6.02E+23                | 6.02E+23
            General             | 1E-5                    | 0.00001
            General             | -0                      | 0
            0.00E+00            | 4006381333931           | 4006381333931
            0.00E+00            | 12345                   | 1.23E+04
            id1                 | 9007199254740993        | 9007199254740993
            00000000000000      | 4006381333931           | 04006381333931
            id2                 | 2.675                   | 2.68
            id9                 | 0.07                    | 7%
            id12                | 1.5                     | 1 1/2
            "S-"000             | 7                       | S-007
            000\\-0000          | 123456                  | 012-3456
            0.0\\ "mg"          | 2                       | 2.0 mg
            0.0;[Red]-0.0;"nil" | -2                      | -2.0
            0.0;[Red]-0.0;"nil" | 0                       | nil
            \\S000              | 7                       | S007
            "P"0"_R1"           | 7                       | P7_R1
            0"%"                | 7                       | 7%
            00\\.00\\.00        | 1235                    | 00.12.35
            #,##0,"K"           | 123456789               | 123,457K
            General" mg"        | 0.125                   | 0.125 mg
            [$-409]General      | 0.125                   | 0.125
            "S"@                | 7                       | 7
            0.00_);[Red]\\(0.00\\) | 2.675                | 2.68
            _(* 0_);_(* \\(0\\);_(* "-"??_);_(@_) | 0     | -
            _(* 0_);_(* \\(0\\);_(* "-"??_);_(@_) | -3    | (3)
            id14                | 45351.75                | 2024-02-29
            id14                | 1                       | 1900-01-01
            id31                | 45351                   | 2024-02-29
            id22                | 45351.999999999         | 2024-03-01T00:00:00
            [$-409]mmm\\-yy;@   | 45351                   | 2024-02-29
            h:mm AM/PM          | 0.75                    | 18:00:00
            mm:ss.00            | 0.00001736111           | 00:00:01.500
            [h]:mm              | 1.5                     | 36:00:00
            """)
    void formats(String format, String stored, String shown) throws IOException {
        byte[] workbook = new WorkbookBuilder("<row><c s='1'><v>" + stored + "</v></c></row>")
                .format(format)
                .bytes();
        assertThat(read(workbook, "--no-header")).containsExactly(shown);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <c><f>1+1</f><v>0</v></c>                   | 0                  | never have been calculated
            <c><v>1.23456789012346E+17</v></c>          | 123456789012346000 | only 15 digits
            <c t='d' s='1'><v>2024-02-29T00:00:00</v></c> | 2024-02-29       | ``
            <c t='str'><v>a_x000D_&#10;b</v></c>        | a\\nb              | ``
            <c t='inlineStr'><is><r><t>a</t></r><r><t> b</t></r><rPh><t>c</t></rPh></is></c> | a b | ``
            """)
    void cellsOfOtherPrograms(String cell, String shown, String warning) throws IOException {
        byte[] workbook = new WorkbookBuilder(row("name") + "<row>" + cell + "</row>")
                .format("id14")
                .bytes();
        assertThat(read(workbook, "")).containsExactly(shown.replace("\\n", "\n"));
        assertThat(fixture.warnings()).contains(warning).hasLineCount(warning.isEmpty() ? 0 : 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <c><f>1+1</f><v/></c>               | cell A3: the formula has no saved result
            <c r='AB3'><f>1+1</f></c>           | cell AB3: the formula has no saved result
            <c t='s'><v>5</v></c>               | cell A3: '5' does not suit
            <c><v>1e999999999</v></c>           | does not suit
            <c t='str'><v>_x0000_</v></c>       | a NUL
            <c r='C3'><v>1</v></c>              | row 3: a cell is filled beyond
            <c r='B3'/><c r='A3'/>              | malformed
            <c>                                 | malformed
            """)
    void faults(String cells, String message) throws IOException {
        byte[] workbook = new WorkbookBuilder(row("a", "b") + row("1", "2") + "<row>" + cells + "</row>").bytes();
        assertRefused(workbook, "", message);
    }

    @Test
    void otherFormatsAreNamed() throws IOException {
        assertRefused(saved("1904.ods"), "", "(.ods)", "Save the sheet as CSV");
        assertRefused(saved("1904.xls"), "", "(.xls)", "password", "Save the sheet as CSV");
        assertRefused(new WorkbookBuilder("").file("xl/workbook.bin", "").bytes(), "", "(.xlsb)");
        assertRefused(new WorkbookBuilder("").file("_rels/.rels", "<a/>").bytes(), "", "a ZIP archive");
    }

    @Test
    void aRowThatIsWiderThanTheRowsReadAheadIsRefused() throws IOException {
        byte[] workbook = new WorkbookBuilder(row("a").repeat(1500) + row("a", "b")).bytes();
        assertRefused(workbook, "--no-header", "row 1501: a cell is filled beyond the 1 column of row 1");
    }

    @Test
    void anEmptySheetHasNoRows() throws IOException {
        assertThat(read(new WorkbookBuilder("<row><c/></row>").bytes(), "")).isEmpty();
        assertThat(fixture.warnings()).contains("sheet 'S' is empty");
    }

    @Test
    void anyTextsInAnyPlacesComeBack() throws IOException {
        Random random = new Random(16);
        int[] alphabet = "ab ,;\t\n\"'<&_x0041_é試😀".codePoints().toArray();
        for (int trial = 0; trial < 100; trial++) {
            StringBuilder rows = new StringBuilder(row("a", "b", "c"));
            StringBuilder strings = new StringBuilder("<sst>");
            List<String> expected = new ArrayList<>();
            int stringCount = 0;
            for (int row = 2; row < 30; row += 1 + random.nextInt(3)) {
                rows.append("<row r='" + row + "'><c><v>" + row + "</v></c>");
                List<String> cells = new ArrayList<>(List.of("" + row));
                for (String column : List.of("B", "C")) {
                    String text = random.ints(random.nextInt(20) == 0 ? 5000 : random.nextInt(6), 0, alphabet.length)
                            .mapToObj(index -> Character.toString(alphabet[index]))
                            .collect(joining());
                    cells.add(text.isBlank() ? "" : text);
                    if (!text.isEmpty()) {
                        rows.append("<c r='" + column + row + "' t='s'><v>" + stringCount++ + "</v></c>");
                        String xml = text.replace("_", "_x005F_")
                                .replace("&", "&amp;")
                                .replace("<", "&lt;");
                        strings.append("<si><t>" + xml + "</t></si>");
                    }
                }
                rows.append("</row>");
                expected.add(String.join("/", cells));
            }
            WorkbookBuilder workbook = new WorkbookBuilder(rows.toString()).file(STRINGS, strings + "</sst>");
            assertThat(read(workbook.bytes(), "")).as("trial %d", trial).isEqualTo(expected);
        }
    }

    @Test
    void aChangedByteIsRefusedOrHarmless() throws IOException {
        byte[] intact = saved("cells.xlsx");
        List<String> expected = read(intact, "");
        Random random = new Random(16);
        for (int trial = 0; trial < 300; trial++) {
            byte[] changed = intact.clone();
            changed[4 + random.nextInt(changed.length - 4)] ^= (byte) (1 << random.nextInt(8));
            try {
                assertThat(read(changed, "")).as("trial %d", trial).isEqualTo(expected);
            } catch (UsageException e) {
                assertThat(e).hasMessageContaining("stdin");
            }
        }
    }
}
