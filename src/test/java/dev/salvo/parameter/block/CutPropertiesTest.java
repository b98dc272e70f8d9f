package dev.salvo.parameter.block;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.system.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.IntSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Inputs are joined from generated records, so the true boundaries are known without a second parser. */
class CutPropertiesTest {
    enum Kind {
        LINES(new RecordKind.Lines(1)),
        THREE_LINES(new RecordKind.Lines(3)),
        NULL(new RecordKind.Null()),
        FASTA(new RecordKind.Fasta()),
        FASTQ(new RecordKind.Fastq()),
        CSV(new RecordKind.Csv()),
        REGEX(new RecordKind.Start("ID \\d+$"));

        @SuppressWarnings("ImmutableEnumChecker")
        final RecordKind records;

        Kind(RecordKind records) {
            this.records = records;
        }
    }

    @Property(tries = 1500, seed = "1", shrinking = ShrinkingMode.OFF)
    void smallBlocksEndWhereTheSizeRuleSays(@ForAll Kind kind, @ForAll long seed) throws IOException {
        check(kind, new Random(seed), 8, 100);
    }

    @Property(tries = 100, seed = "2", shrinking = ShrinkingMode.OFF)
    void soDoBlocksAndRecordsLargerThanTheBuffers(@ForAll Kind kind, @ForAll long seed) throws IOException {
        check(kind, new Random(seed), 150_000, 700_000);
    }

    @Property(tries = 2000, seed = "3", shrinking = ShrinkingMode.OFF)
    void anyBytesJoinAgainOrAreRefusedAlikeInAStreamAndAFile(@ForAll Kind kind, @ForAll long seed) throws Exception {
        Random random = new Random(seed);
        String input = text(random, "\n\n\n\r\0\"\",;>@+ID 1\u00FF", random.nextInt(60));
        Cut cut = new Cut(kind.records, 1 + random.nextInt(20), random.nextInt(3), random.nextInt(3));
        List<String> parts = partsOrMessage(() -> Cuts.ofFile(cut, input));
        assertThat(partsOrMessage(() -> Cuts.ofStream(cut, input, () -> 1 + random.nextInt(9))))
                .isEqualTo(parts);
        if (parts.get(0).contains("at byte offset")) {
            assertThat(kind).isIn(Kind.FASTQ, Kind.CSV);
        } else {
            assertThat(String.join("", parts)).isEqualTo(input);
            assertThat(parts.subList(1, parts.size())).doesNotContain("");
        }
    }

    @Property(tries = 2000, seed = "4", shrinking = ShrinkingMode.OFF)
    void anyBytesJoinAgainUnderTheRulesOfGnuParallel(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String input =
                (random.nextBoolean() ? "" : "\u001F\u008B\b") + text(random, "\n\n;;>a\0\u00FF", random.nextInt(60));
        String end = text(random, "\n;", random.nextInt(3));
        String start = text(random, ">;", random.nextInt(3));
        boolean isOfLines = random.nextInt(4) == 0;
        Cut cut = new Cut(
                isOfLines ? new RecordKind.Lines(1 + random.nextInt(3)) : new RecordKind.Delimited(end, start),
                1 + random.nextInt(20),
                random.nextInt(3),
                random.nextInt(3),
                random.nextBoolean() ? Cut.Sizing.FULL_BUFFER : Cut.Sizing.PAST_SIZE);
        List<String> parts = Cuts.ofFile(cut, input);
        assertThat(Cuts.ofStream(cut, input, () -> 1 + random.nextInt(9))).isEqualTo(parts);
        assertThat(String.join("", parts)).isEqualTo(input);
        assertThat(parts.subList(1, parts.size())).doesNotContain("");
        for (int i = 2; i < parts.size(); i++) {
            assertThat(String.join("", parts.subList(0, i))).endsWith(isOfLines ? "\n" : end);
            assertThat(String.join("", parts.subList(i, parts.size()))).startsWith(isOfLines ? "" : start);
        }
    }

    private static List<String> partsOrMessage(Callable<List<String>> cutting) throws Exception {
        try {
            return cutting.call();
        } catch (UsageException e) {
            return List.of(e.getMessage());
        }
    }

    private static void check(Kind kind, Random random, int longestLine, int largestBlock) throws IOException {
        List<String> records = new ArrayList<>();
        IntSupplier lengths = () -> random.nextInt(random.nextBoolean() ? longestLine : 1 + longestLine / 8);
        for (int count = random.nextInt(25); count > 0; count--) {
            records.add(record(kind, random, lengths));
        }
        if (!records.isEmpty() && random.nextBoolean()) {
            String last = records.remove(records.size() - 1);
            records.add(last.length() == 1 ? last : last.substring(0, last.length() - 1));
        }
        int size = 1 + random.nextInt(largestBlock);
        Cut cut = new Cut(kind.records, size, random.nextBoolean() ? 0 : 1 + random.nextInt(5), random.nextInt(3));
        String header =
                (kind == Kind.NULL ? "h\nh\0" : kind == Kind.CSV ? "\"h\nh\",i\n" : "h\n").repeat(cut.headerLines());
        String input = header + String.join("", records);
        List<String> expected = expected(cut, header, records);
        assertThat(Cuts.ofFile(cut, input)).isEqualTo(expected);
        assertThat(Cuts.ofStream(cut, input, () -> 1 + lengths.getAsInt())).isEqualTo(expected);
        assertThat(Cuts.ofStream(cut, input, () -> Integer.MAX_VALUE)).isEqualTo(expected);
    }

    private static List<String> expected(Cut cut, String header, List<String> records) {
        List<String> parts = new ArrayList<>(List.of(header));
        for (int i = 0; i < records.size(); ) {
            int first = i;
            StringBuilder block = new StringBuilder(records.get(i++));
            while (i < records.size()
                    && (cut.recordsPerBlock() > 0
                            ? i - first < cut.recordsPerBlock()
                            : block.length() + records.get(i).length() <= cut.blockSize())) {
                block.append(records.get(i++));
            }
            parts.add(block.toString());
        }
        return parts;
    }

    private static String record(Kind kind, Random random, IntSupplier lengths) {
        String end = random.nextBoolean() ? "\n" : "\r\n";
        int length = lengths.getAsInt();
        String line = text(random, "a>@+\"\0\u008A\u00FF\u000B", length) + end;
        return switch (kind) {
            case LINES -> line;
            case THREE_LINES -> line + end + line;
            case NULL -> text(random, "a\n\u0080\u0001", length) + "\0";
            case FASTA -> ">" + line + ("A" + line + end).repeat(random.nextInt(3));
            case FASTQ -> "@" + line + "A".repeat(length) + end + "+" + end + text(random, "@+I", length) + end;
            case CSV -> field(random, length) + "," + field(random, lengths.getAsInt()) + end;
            case REGEX -> "ID " + length + "\n" + ("ID 1x" + end + " ID 1" + end + line).repeat(random.nextInt(3));
        };
    }

    private static String field(Random random, int length) {
        return switch (random.nextInt(3)) {
            case 0 -> "\"" + text(random, "a,\"\n\r;", length).replace("\"", "\"\"") + "\"";
            case 1 -> "5" + text(random, "a \"", length);
            default -> "";
        };
    }

    private static String text(Random random, String alphabet, int length) {
        char[] text = new char[length];
        for (int i = 0; i < length; i++) {
            text[i] = i < 101 ? alphabet.charAt(random.nextInt(alphabet.length())) : text[i - 101];
        }
        return new String(text);
    }
}
