package dev.salvo.parameter.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.InputFixture;
import dev.salvo.parameter.text.Encodings;
import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tables that are not Unicode give their own rows or an error, and never garbled rows. */
class TableEncodingTest {
    private static final String WESTERN = "Müller,Größe,José,São Paulo,informação,5 µg,37 °C,12 €,€€€,£5m,“control”,"
            + "it’s,l’été,créée,Ærø,Þórður,þú,Hämeenlinna,päivää,¿Qué?,«\u00A0oui\u00A0»,à,é,Å,Ø 5,m²,kg/m³,±0.5,½,1º,"
            + "n°4,3×4,a–b,wait…,Acme®,© 2020,MÜNCHEN,STRAßE,cœur,Škoda,col·lecció,äöü,æøå,„gut“,µmol·L,§ 3,5‰,“A”,"
            + "Ça,naïve,São_João,Sørvágur,ß-actin,µm²,10°N,Öl,•,“é”,“yes”—no,ÉTÉ,d´água,Açúcar,e.g.†,Île,où,AÇÃO,SÃO,Gökçe,così,°C±SD";
    private static final String RUSSIAN =
            "Москва,Иванов,Петрова,образец,контроль,кровь,печень,Да,Нет,вода,почва,Казань,"
                    + "Новосибирск,температура,первая проба,Сергей,Ольга,опыт,раствор соли,город,название,ИТОГО,лист,корень";
    private static final String JAPANESE =
            "東京,大阪,山田,田中,鈴木,佐藤,日本,表示,ソフト,ポイント,能力,サンプル,血液," + "対照,温度,さくら,これは試料です,名前,北海道,実験の結果,予定,京都,水,ありがとう";
    private static final String POLISH = "Łódź,Wrocław,Gdańsk,próbka,żółty,Wałęsa,Częstochowa,miąższ,Białystok,mąka";
    private static final String FILLER = ("x".repeat(999) + "\n").repeat(1500);

    static Stream<Arguments> languages() {
        return Stream.of(
                Arguments.of("Windows-1251", RUSSIAN),
                Arguments.of("KOI8-R", RUSSIAN),
                Arguments.of("CP866", RUSSIAN),
                Arguments.of("CP932", JAPANESE),
                Arguments.of("EUC-JP", JAPANESE),
                Arguments.of("GBK", "北京,上海,广州,样品,对照,血液,温度,张伟,王芳,李娜,名称,实验结果,第一组,土壤,中国,城市,学生,时间,数量"),
                Arguments.of("Big5", "台北,高雄,樣品,對照,血液,溫度,許先生,成功,名稱,實驗結果,第一組,土壤,城市,學生,時間,數量,會議"),
                Arguments.of("CP949", "서울,부산,대구,시료,대조군,혈액,온도,김민수,이영희,이름,실험 결과,토양,학생,시간,수량,한국,도시"),
                Arguments.of(
                        "Windows-1253",
                        "Αθήνα,Πάτρα,δείγμα,αίμα,νερό,όνομα,θερμοκρασία,Νίκος,Μαρία,πόλη,έδαφος,ναι,όχι"),
                Arguments.of(
                        "Windows-1255", "ירושלים,חיפה,דגימה,מים,ביקורת,תוצאה,שלום,אברהם,שרה,עיר,אדמה,ניסוי,תאריך,כמות"),
                Arguments.of(
                        "Windows-1256",
                        "القاهرة,دمشق,عينة,ماء,الاسم,النتيجة,محمد,فاطمة,مدينة,تربة,التاريخ,الكمية,نعم"));
    }

    @ParameterizedTest
    @MethodSource("languages")
    void aFewCellsOrManyAreReadRightOrRefused(String encoding, String words) {
        Random random = new Random(16);
        Set<List<String>> misread = new HashSet<>();
        for (int i = 0; i < 300; i++) {
            List<String> cells = pick(words, 2 + random.nextInt(i % 2 == 0 ? 2 : 12), random);
            try {
                if (!table(cells, encoding).expand("--table -").equals(cells)) {
                    misread.add(cells);
                }
            } catch (UsageException e) {
                assertThat(e).hasMessageContaining("--encoding");
            }
        }
        assertThat(misread).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("languages")
    void enoughTextIsDecodedOrItsEncodingIsNamed(String encoding, String words) {
        List<String> cells = List.of(words.split(","));
        InputFixture fixture = table(cells, encoding);
        try {
            assertThat(fixture.expand("--table -")).isEqualTo(cells);
            assertThat(fixture.warnings()).contains("read as " + encoding);
        } catch (UsageException e) {
            assertThat(e).hasMessageContaining("add --encoding " + encoding);
        }
        assertThat(table(cells, encoding).expand("--table - --encoding " + encoding))
                .isEqualTo(cells);
    }

    @Test
    void westernTextIsAlwaysRead() {
        List<List<String>> tables = new ArrayList<>();
        Stream.of(WESTERN.split(",")).map(List::of).forEach(tables::add);
        Random random = new Random(16);
        for (int i = 0; i < 500; i++) {
            tables.add(pick(WESTERN, 2 + random.nextInt(5), random));
        }
        Set<String> refused = new TreeSet<>();
        for (List<String> cells : tables) {
            try {
                assertThat(table(cells, "Windows-1252").expand("--table -")).isEqualTo(cells);
            } catch (UsageException e) {
                refused.add(cells.toString());
            }
        }
        assertThat(refused).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "Windows-1250,'" + POLISH + "'",
        "Windows-1250,'Dvořák,Plzeň,Černý,Brno,Jiří'",
        "Windows-1251,'Москва,Казань'",
        "MacRoman,'Müller,Zürich,José,Málaga'"
    })
    void whatIsNotCertainIsRefusedWithTheLikelyEncoding(String encoding, String words) {
        assertThatThrownBy(() -> table(List.of(words.split(",")), encoding).expand("--table -"))
                .hasMessageContainingAll("line 2", "add --encoding " + encoding);
    }

    @Test
    void secondBytesThatEqualDelimitersStayInTheirCharacters() {
        String content = "a|b\n" + JAPANESE.replace(",", "|ポ表\n") + "|ポ表\n";
        assertThat(InputFixture.withStdin(encode(content, "CP932")).expand("--table - --delimiter |"))
                .hasSize(24)
                .allMatch(row -> row.endsWith("/ポ表"));
    }

    @ParameterizedTest
    @CsvSource({"CP932,1", "EUC-JP,1", "CP932,2"})
    void aVeryLongWordDoesNotHideTheEncoding(String encoding, int asciiLetters) {
        List<String> cells = new ArrayList<>(List.of(JAPANESE.split(",")));
        cells.add(0, "x".repeat(asciiLetters) + "これは試料です".repeat(40));
        assertThat(table(cells, encoding).expand("--table -")).isEqualTo(cells);
    }

    @Test
    void textFarIntoAPackedTableIsDecoded() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(encode("a\n" + FILLER + RUSSIAN.replace(',', '\n') + "\n" + FILLER + "конец", "Windows-1251"));
        }
        InputFixture fixture = InputFixture.withStdin(packed.toByteArray());
        assertThat(fixture.expand("--table -")).contains("Москва").endsWith("конец");
        assertThat(fixture.warnings()).contains("line 1502", "Windows-1251");
    }

    @Test
    void aWesternStartDoesNotVouchForTheRest() {
        byte[] bytes = encode("a\n37 °C\n" + FILLER + "Москва", "Windows-1251");
        assertThatThrownBy(() -> InputFixture.withStdin(bytes).expand("--table -"))
                .hasMessageContainingAll("Москва", "add --encoding Windows-1251");
    }

    @Test
    void thousandsOfWesternWordsDoNotEndTheCheck() {
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < 6000; i++) {
            cells.add("µg" + (char) ('a' + i % 26) + (char) ('a' + i / 26 % 26) + (char) ('a' + i / (26 * 26)));
        }
        assertThat(table(cells, "Windows-1251").expand("--table -")).isEqualTo(cells);
        for (int i = 0; i < 100; i++) {
            cells.add("Москва" + (char) ('а' + i % 10) + (char) ('а' + i / 10));
        }
        assertThatThrownBy(() -> table(cells, "Windows-1251").expand("--table -"))
                .hasMessageContaining("--encoding");
    }

    @Test
    void westernPunctuationDoesNotOutweighAWordInAnotherScript() {
        List<String> cells = List.of("it’s", "we’ll", "“one”", "“two”", "°C", "µg", "µl", "wait…", "Москва");
        assertThatThrownBy(() -> table(cells, "Windows-1251").expand("--table -"))
                .hasMessageContaining("--encoding");
    }

    @Test
    void cp949AndCp932AreTheWindowsCodePages() {
        assertThat(InputFixture.withStdin(new byte[] {'a', '\n', (byte) 0x8C, 0x63})
                        .expand("--table - --encoding cp949"))
                .containsExactly("똠");
        assertThat(InputFixture.withStdin(new byte[] {'a', '\n', (byte) 0x87, 0x40})
                        .expand("--table - --encoding cp932"))
                .containsExactly("①");
    }

    @Test
    void linesKeepTheirBytes() {
        byte[] bytes = encode("Москва", "Windows-1251");
        assertThat(InputFixture.withStdin(bytes).expand(":::: -")).containsExactly(Bytes.decode(bytes));
    }

    private static List<String> pick(String words, int count, Random random) {
        List<String> all = new ArrayList<>(List.of(words.split(",")));
        Collections.shuffle(all, random);
        return all.subList(0, Math.min(count, all.size()));
    }

    private static InputFixture table(List<String> cells, String encoding) {
        return InputFixture.withStdin(encode("name\n" + String.join("\n", cells) + "\n", encoding));
    }

    private static byte[] encode(String text, String encoding) {
        Charset charset = Encodings.named(encoding);
        assertThat(charset.newEncoder().canEncode(text)).isTrue();
        return text.getBytes(charset);
    }
}
