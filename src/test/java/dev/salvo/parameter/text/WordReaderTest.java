package dev.salvo.parameter.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.text.WordFormat.Unit;
import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class WordReaderTest {
    @Test
    void aLineThatEndsInABlankGoesOn() {
        assertThat(read("a b \n\nc\n\"d \"\ne\\ \nf", Unit.WORDS_OF_LINE, null))
                .containsExactly("a\0b\0c", "d ", "e \0f");
    }

    @Test
    void aWholeLineLosesItsLeadingBlanksAndItsQuotes() {
        assertThat(read("  a  'b' \n \n\"\"\n", Unit.LINE, null)).containsExactly("a  b ", "");
    }

    @Test
    void nothingIsReadAfterTheEndWord() {
        assertThat(read("a b 'END' it's\n", Unit.WORDS_OF_LINE, "END")).containsExactly("a\0b");
    }

    @Test
    void faultsNameTheirLine() {
        assertThatThrownBy(() -> read("a\n\nit's\nb'\n", Unit.WORD, null))
                .hasMessageStartingWith("stdin, line 3: a single quote is not closed");
        assertThatThrownBy(() -> read("a\nb\0c", Unit.WORD, null)).hasMessageStartingWith("stdin, line 2: a NUL");
    }

    @Property(tries = 300, seed = "19")
    void wordsComeBackHoweverTheyAreQuoted(@ForAll("lines") List<List<String>> lines, @ForAll long seed) {
        Random random = new Random(seed);
        String text = lines.stream()
                .map(line -> line.stream().map(word -> quoted(word, random)).collect(Collectors.joining(" \t")))
                .collect(Collectors.joining("\n"));

        assertThat(read(text, Unit.WORD, null))
                .isEqualTo(lines.stream().flatMap(List::stream).toList());
        assertThat(read(text, Unit.WORDS_OF_LINE, null))
                .isEqualTo(lines.stream().map(line -> String.join("\0", line)).toList());
    }

    @Property(tries = 300, seed = "19")
    void anyTextIsReadOrRefusedForItsQuotes(@ForAll("text") String text, @ForAll Unit unit) {
        try {
            assertThat(String.join("", read(text, unit, null)).replace("\0", "").length())
                    .isLessThanOrEqualTo(text.length());
        } catch (UsageException e) {
            assertThat(e).hasMessageContaining("quote is not closed");
        }
    }

    @Provide
    Arbitrary<String> text() {
        return Arbitraries.strings().withChars("ab \t\n\r'\"\\é\udcff").ofMaxLength(12);
    }

    @Provide
    Arbitrary<List<List<String>>> lines() {
        return text().list().ofMinSize(1).ofMaxSize(4).list().ofMaxSize(4);
    }

    /** It ends in empty quotes, so that an empty word shows and an escaped blank does not continue the line. */
    private static String quoted(String word, Random random) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < word.length(); i++) {
            char c = word.charAt(i);
            char quote = random.nextBoolean() ? '\'' : '"';
            text.append(c == '\n' || c == quote || random.nextBoolean() ? "\\" + c : "" + quote + c + quote);
        }
        return text + "''";
    }

    /** Reads a stream that gives one byte at a time, as a slow pipe may. */
    private static List<String> read(String text, Unit unit, @Nullable String endWord) {
        InputStream in = new ByteArrayInputStream(Bytes.encode(text)) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, 1);
            }
        };
        WordReader reader = new WordReader(in, TextFiles.STDIN, new WordFormat(unit, endWord));
        List<String> rows = new ArrayList<>();
        for (byte[] row = reader.nextRow(); row != null; row = reader.nextRow()) {
            rows.add(Bytes.decode(row));
        }
        return rows;
    }
}
