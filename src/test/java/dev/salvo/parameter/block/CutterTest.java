package dev.salvo.parameter.block;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.system.UsageException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CutterTest {
    private static final RecordKind LINES = new RecordKind.Lines(1);
    private static final RecordKind CSV = new RecordKind.Csv();
    private static final RecordKind FASTQ = new RecordKind.Fastq();
    private static final String READ = "@r\nAC\n+\n@I\n";

    @Test
    void aHeaderAloneMakesNoBlock() throws IOException {
        assertParts(CSV, "");
        assertParts(CSV, "a,b");
        assertParts(CSV, "a,b\r\n");
        assertThat(Cuts.ofFile(new Cut(LINES, 1, 0, 5), "a\nb\n")).containsExactly("a\nb\n");
    }

    @Test
    void aQuoteOpensACsvFieldOnlyAtItsStart() throws IOException {
        assertParts(CSV, "\u00EF\u00BB\u00BF\"a\nb\",c\r\n", "5\" disk,x\r\n", "\"a\"b\",c\n", "a;\"b,c\n", "1,\"\"");
        assertParts(CSV, "a;\"b\nc\";d,e\n", "1,\"5;x\n", "2;\"x\ny\"\n");
        assertParts(CSV, "a\tb\n", "1\t\"x\n\"\"\ny\"\n", "2\t3\n");
    }

    @Test
    void anUnclosedCsvQuoteIsRefused() {
        assertRefused(CSV, "a,b\n1,\"x\n2,y\n", "the quote at byte offset 6");
        assertRefused(CSV, "a,b\n1,\"", "the quote at byte offset 6");
        assertRefused(CSV, "a,b\n1,\"x\"\"", "the quote at byte offset 6");
    }

    @Test
    void malformedFastqIsRefusedWithItsOffset() {
        assertRefused(FASTQ, READ + ">r\nAC\n" + READ, "offset 11 does not start with @");
        assertRefused(FASTQ, READ + "\n" + READ, "offset 11 does not start with @");
        assertRefused(FASTQ, READ + "@r\nAC\nGT\n+\nII\nII\n", "offset 11 has no +");
        assertRefused(FASTQ, READ + "@r\nAC", "offset 11 is cut short");
        assertRefused(FASTQ, READ + "@r\nAC\n+\nI", "offset 11 has a sequence of length 2 but qualities of length 1");
    }

    @Test
    void finalBlankLinesBelongToTheLastFastqRecord() throws IOException {
        assertParts(FASTQ, "", READ, READ + "\n\r\n");
    }

    @Test
    void textBeforeTheFirstStartIsARecord() throws IOException {
        assertParts(new RecordKind.Fasta(), "", "; note\n", ">a\nAC\n", ">b");
    }

    @Test
    void aRecordStartMatchesBytes() throws IOException {
        assertParts(new RecordKind.Start("^é.$"), "", "\u00C3\u00A9\u0085\r\n\u00E9x\n", "\u00C3\u00A9\u00FF");
    }

    @Test
    void aRecordStartThatCannotBeMatchedIsRefused() {
        assertThatThrownBy(() -> new RecordKind.Start("[a"))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("'[a' is not a regular expression");
        assertRefused(new RecordKind.Start("(a|bc)*d"), "d\n" + "abc".repeat(20_000), "line at byte offset 2");
    }

    @Test
    void inputInWhichRecordsCannotBeFoundIsRefused() {
        assertRefused(LINES, "\u001F\u008B\b\0\n", "gzip -dc");
        assertRefused(FASTQ, "\u001F\u008B\b\0\n", "gzip -dc");
        assertRefused(CSV, "\u00FF\u00FEa\0\n\0", "UTF-16");
    }

    @Test
    void aBlockIsGivenWithoutWaitingForMoreInput() throws IOException {
        assertThat(firstBlock(new Cut(LINES, 99, 1, 0), "\n")).isEqualTo("\n");
        assertThat(firstBlock(new Cut(LINES, 4, 0, 0), "a\nb\n")).isEqualTo("a\nb\n");
        assertThat(firstBlock(new Cut(LINES, 1, 0, 0), "abc\n")).isEqualTo("abc\n");
        assertThat(firstBlock(new Cut(CSV, 99, 1, 1), "a\n\"b\"\n")).isEqualTo("\"b\"\n");
        assertThat(firstBlock(new Cut(CSV, 2, 0, 1), "a\nb\n")).isEqualTo("b\n");
        assertThat(firstBlock(new Cut(new RecordKind.Fasta(), 99, 1, 0), ">a\n>"))
                .isEqualTo(">a\n");
    }

    @Test
    void anEndlessRecordIsRefusedAtTheLimit() {
        for (RecordKind kind : List.of(LINES, CSV, new RecordKind.Null(), new RecordKind.Start("x"), FASTQ)) {
            StreamCutter cutter = new StreamCutter(new Cut(kind, 100, 0, 0), endless('@'), "stdin", 1 << 20);
            assertThatThrownBy(cutter::next)
                    .isInstanceOf(UsageException.class)
                    .hasMessageContaining("the record at byte offset 0 is longer than 1M");
        }
        StreamCutter many = new StreamCutter(new Cut(LINES, 1, Long.MAX_VALUE, 0), endless('\n'), "stdin", 1 << 20);
        assertThatThrownBy(many::next).hasMessageContaining("take fewer records");
    }

    @Test
    void theLimitIsExact() throws IOException {
        StreamCutter cutter = new StreamCutter(new Cut(LINES, 1, 0, 0), stream("abc\nabcd\n"), "stdin", 4);
        assertThat(Cuts.text(cutter.next())).isEqualTo("abc\n");
        assertThatThrownBy(cutter::next).hasMessageContaining("offset 4 is longer than 4 bytes");
    }

    @Test
    void releasedBuffersAreReused() throws IOException {
        for (Cut cut : List.of(new Cut(LINES, 1 << 20, 0, 0), new Cut(LINES, 1, 300_000, 0))) {
            StreamCutter cutter = new StreamCutter(cut, endless('\n'), "stdin");
            Set<Object> buffers = new HashSet<>();
            for (int i = 0; i < 10; i++) {
                StreamBlock block = cutter.next();
                buffers.add(block.buffer());
                block.release();
            }
            assertThat(buffers.size()).isBetween(1, 2);
        }
    }

    /** Reading the whole of this sparse file would outlast the test's time limit. */
    @Test
    void aFileIsReadOnlyNearItsCuts(@TempDir Path folder) throws IOException {
        long size = 1L << 37;
        try (RandomAccessFile file =
                new RandomAccessFile(folder.resolve("sparse").toFile(), "rw")) {
            for (int i = 1; i <= 8; i++) {
                file.seek(i * size - 1);
                file.writeBytes("\n>");
            }
            for (RecordKind kind : List.of(LINES, new RecordKind.Fasta())) {
                FileCutter cutter = new FileCutter(new Cut(kind, size + 20_000, 0, 0), file.getChannel(), "sparse");
                List<Long> starts = new ArrayList<>();
                for (ByteRange block = cutter.next(); block != null; block = cutter.next()) {
                    starts.add(block.offset());
                }
                assertThat(starts).hasSize(8).allMatch(start -> start % size == 0);
            }
        }
    }

    /** The parts are the header and then single records. */
    private static void assertParts(RecordKind kind, String... parts) throws IOException {
        Cut cut = new Cut(kind, 1, 0, kind.defaultHeaderLines());
        assertThat(Cuts.ofFile(cut, String.join("", parts))).containsExactly(parts);
        assertThat(Cuts.ofStream(cut, String.join("", parts), () -> 1)).containsExactly(parts);
    }

    private static void assertRefused(RecordKind kind, String input, String message) {
        Cut cut = new Cut(kind, 1000, 0, kind.defaultHeaderLines());
        assertThatThrownBy(() -> Cuts.ofFile(cut, input))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message);
        assertThatThrownBy(() -> Cuts.ofStream(cut, input, () -> 7))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message);
    }

    private static String firstBlock(Cut cut, String available) throws IOException {
        InputStream later = new ByteArrayInputStream(new byte[0]) {
            @Override
            public synchronized int read(byte[] target, int start, int length) {
                throw new AssertionError("the cutter waits for more input");
            }
        };
        return Cuts.text(new StreamCutter(cut, new SequenceInputStream(stream(available), later), "stdin").next());
    }

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(ISO_8859_1));
    }

    private static InputStream endless(char c) {
        return new InputStream() {
            @Override
            public int read() {
                return c;
            }

            @Override
            public int read(byte[] target, int start, int length) {
                Arrays.fill(target, start, start + length, (byte) c);
                return length;
            }
        };
    }
}
