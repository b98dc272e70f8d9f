package dev.salvo.parameter.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.parameter.InputFixture;
import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnpackedInputTest {
    /** The empty member, with an extra field, that ends a bgzip file. */
    private static final byte[] BGZIP_END =
            HexFormat.of().parseHex("1f8b08040000000000ff0600424302001b0003000000000000000000");

    @Property(seed = "31", tries = 200)
    void valuesSurviveSeparatorsCommentsMembersAndShortReads(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String separator = List.of(" ", ",", "::", "→").get(random.nextInt(4));
        List<String> values = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (int i = random.nextInt(40); i > 0; i--) {
            String value = List.of("BZh9", "PK", "é#", "(").get(random.nextInt(4)) + i;
            values.add(value);
            text.append(value)
                    .append(List.of(separator, "\n", " # a" + separator + "b\n", "\n#c\n")
                            .get(random.nextInt(4)));
        }
        byte[] plain = Bytes.encode(text.toString());
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (int from = 0, to; from < plain.length; from = to) {
            to = Math.min(plain.length, from + random.nextInt(60));
            packed.writeBytes(gzip(Arrays.copyOfRange(plain, from, to)));
        }
        packed.writeBytes(BGZIP_END);
        packed.writeBytes(new byte[random.nextInt(3)]);
        LineFormat format = new LineFormat(false, false, null, false, true, separator);
        assertThat(values(inPieces(plain, random), format)).isEqualTo(values);
        assertThat(values(inPieces(packed.toByteArray(), random), format)).isEqualTo(values);
    }

    @Property(seed = "32", tries = 400)
    void damageIsAnErrorOrChangesNothing(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = joined(gzip(Bytes.encode("a\nb\n")), gzip(Bytes.encode("c\n")));
        bytes[3 + random.nextInt(bytes.length - 3)] ^= (byte) (1 << random.nextInt(8));
        try {
            assertThat(values(inPieces(bytes, random), LineFormat.DEFAULT)).containsExactly("a", "b", "c");
        } catch (UsageException e) {
            assertThat(e).hasMessageStartingWith("f");
        }
    }

    @Test
    void aFileCutInsideAnyMemberIsAnError() throws IOException {
        byte[] member = gzip(Bytes.encode("a,b\n1,2\n"));
        for (int length = 1; length < member.length; length++) {
            byte[] bytes = joined(member, Arrays.copyOf(member, length));
            for (String options : List.of("", "--table -")) {
                assertThatThrownBy(() -> InputFixture.withStdin(bytes).expand(options))
                        .hasMessageContaining("cut off");
            }
        }
    }

    @Test
    void aLineIsGivenBeforeTheRestHasArrived() throws IOException {
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(sent, true)) {
            out.write(Bytes.encode("B\n"));
            out.flush();
            LineReader reader = new LineReader(new ByteArrayInputStream(sent.toByteArray()), "f", LineFormat.DEFAULT);
            assertThat(reader.next()).isEqualTo("B");
            assertThatThrownBy(reader::next).hasMessageContaining("cut off");
        }
    }

    @Test
    void theNameBeforeGzGivesTheFormat(@TempDir Path folder) throws IOException {
        InputFixture fixture = new InputFixture(folder)
                .file("t.tsv.gz", gzip(Bytes.encode("ftp\na;b\nc;d\n")))
                .file("t.json.gz", gzip(Bytes.encode("// note\n{\"a\": 1}")));
        assertThat(fixture.expand("--table t.tsv.gz")).containsExactly("a;b", "c;d");
        assertThat(fixture.expand("--table t.json.gz")).containsExactly("1");
    }

    @ParameterizedTest
    @CsvSource({"425a6839314159265359, bzcat", "fd377a585a00, xzcat", "28b52ffd, zstdcat", "04224d18, lz4cat"})
    void otherCompressionIsNamed(String start, String command) throws IOException {
        byte[] bytes = HexFormat.of().parseHex(start);
        byte[] twice = gzip(bytes);
        for (String options : List.of("", "-0", "--table -")) {
            assertThatThrownBy(() -> InputFixture.withStdin(bytes).expand(options))
                    .hasMessageContaining(command);
            assertThatThrownBy(() -> InputFixture.withStdin(twice).expand(options))
                    .hasMessageContaining("compressed twice");
        }
    }

    @Test
    void anArchiveThatExpandsWithoutEndIsRefusedAtTheWeakestCompressionToo() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed) {
            {
                def.setLevel(1);
            }
        }) {
            out.write(new byte[40 << 20]);
        }
        InputStream in = UnpackedInput.ofTable(new ByteArrayInputStream(packed.toByteArray()), "f");
        assertThatThrownBy(() -> in.transferTo(OutputStream.nullOutputStream()))
                .hasMessageContaining("expands beyond the limit");
    }

    private static List<String> values(InputStream in, LineFormat format) {
        return Stream.generate(new LineReader(in, "f", format)::next)
                .takeWhile(value -> value != null)
                .toList();
    }

    private static InputStream inPieces(byte[] bytes, Random random) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                return super.read(target, offset, Math.min(length, 1 + random.nextInt(20)));
            }
        };
    }

    private static byte[] joined(byte[] first, byte[] second) {
        byte[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        }
        return packed.toByteArray();
    }
}
