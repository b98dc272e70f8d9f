package dev.salvo.parameter.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.InputFixture;
import dev.salvo.system.Bytes;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineReaderTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            LF and CRLF may mix            |              | 'a\\nb\\r\\nc'          | a,b,c
            CR if the first line ends so   |              | 'a\\rb\\r\\rc\\n'       | a,b,c
            otherwise CR is text           |              | 'a\\r\\nb\\rc\\r\\n'    | 'a,b\\rc'
            blank lines are skipped        |              | '\\n a \\n \\t\\nb\\n'  | ' a ,b'
            unless asked for               | --keep-empty | '\\r\\na\\r\\n \\r\\n'  | ',a, '
            comments are dropped           | --comments   | '# a\\n  #b\\nc \\t# d\\ne#f ' | 'c,e#f '
            also where blank lines count   | --comments --keep-empty | '#\\n\\n #\\na' | ',a'
            a separator cuts lines         | --separator ; | 'a;;b; \\n c;'         | 'a,b, c'
            into empty values if asked     | --separator ; --keep-empty | 'a;;b;'    | 'a,,b,'
            but does not cut a comment     | --separator tab --comments | 'a\\tb # c\\td' | a,b
            a mark is dropped              |              | '\uFEFFa\\n'            | a
            part of a mark is text         |              | '\\357\\273\\n'         | '\\357\\273'
            stray bytes stay               |              | 'caf\\351\\n\\377'      | 'caf\\351,\\377'
            unless an encoding is named    | --encoding latin-1 | 'caf\\351\\n'     | café
            NUL-separated is never decoded | -0           | '\uFEFFa\\r\\n\\0\\0 \\0b\\r' | '\uFEFFa\\r\\n, ,b\\r'
            """)
    void readsLinesAsPeopleSaveThem(String rule, String options, String content, String lines) {
        InputFixture fixture = InputFixture.withStdin(Bytes.encode(unescape(content)));
        assertThat(String.join(",", fixture.expand(options == null ? "" : options)))
                .isEqualTo(unescape(lines));
    }

    /** Java's escapes, in which an octal one above 0177 stands for a raw byte. */
    private static String unescape(String text) {
        return Pattern.compile("\\\\([23][0-7]{2})")
                .matcher(text)
                .replaceAll(octal -> Bytes.decode(new byte[] {(byte) Integer.parseInt(octal.group(1), 8)}))
                .translateEscapes();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aMarkNamesTheEncodingHoweverTheBytesArrive(String charset) {
        byte[] bytes = "\uFEFFé\r\n😀上\r\n".getBytes(Charset.forName(charset));
        assertThat(lines(trickle(bytes), LineFormat.DEFAULT)).containsExactly("é", "😀上");
    }

    @Test
    void brokenUtf16IsRefusedAfterTheLinesBefore() {
        byte[] bytes = {(byte) 0xFF, (byte) 0xFE, 'a', 0, '\n', 0, 'b'};
        LineReader reader = new LineReader(new ByteArrayInputStream(bytes), "f", LineFormat.DEFAULT);
        assertThat(reader.next()).isEqualTo("a");
        assertThatThrownBy(reader::next).hasMessageContainingAll("f, line 2", "UTF-16LE");
    }

    @Test
    void aLineMayBeExactlyAsLongAsTheLimit() {
        String longest = "x".repeat(LineReader.MAX_LINE_BYTES);
        byte[] bytes = Bytes.encode("a\n" + longest + "\r\n" + longest + "y\n");
        LineReader reader = new LineReader(new ByteArrayInputStream(bytes), "f", LineFormat.DEFAULT);
        reader.next();
        assertThat(reader.next().length()).isEqualTo(LineReader.MAX_LINE_BYTES);
        assertThatThrownBy(reader::next).hasMessageContainingAll("f, line 3", "16 MiB");
    }

    @Property(seed = "3", tries = 300)
    void nulSeparatedBytesComeBackUnchanged(@ForAll byte[] bytes) {
        byte[] ended = Arrays.copyOf(bytes, bytes.length + 1);
        List<String> items = lines(trickle(ended), new LineFormat(true, true, null, false, false, null));
        assertThat(Bytes.encode(String.join("\0", items))).isEqualTo(bytes);
    }

    private static List<String> lines(InputStream in, LineFormat format) {
        return Stream.generate(new LineReader(in, "f", format)::next)
                .takeWhile(Objects::nonNull)
                .toList();
    }

    private static InputStream trickle(byte[] bytes) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                return super.read(target, offset, Math.min(1, length));
            }
        };
    }
}
