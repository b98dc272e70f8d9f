package dev.salvo.parameter.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.system.UsageException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The content of a user's file: unpacked if its first bytes show gzip, and refused if they show other compression.
 * Nothing is read before the first call of {@code read}, and the caller closes the underlying stream.
 */
public final class UnpackedInput extends InputStream {
    /** How a format starts, a character for each byte, and the command that unpacks it to stdout. */
    private record Signature(String start, String format, String command) {}

    private static final Signature GZIP = new Signature("\037\213\010", "gzip", "zcat");
    private static final Signature ZIP = new Signature("PK\003\004", "zip", "unzip -p");
    private static final List<Signature> SIGNATURES = signatures();

    private final String file;
    private final boolean acceptsZip;
    private InputStream in;
    private boolean hasStarted;

    private UnpackedInput(InputStream in, String file, boolean acceptsZip) {
        this.in = in;
        this.file = file;
        this.acceptsZip = acceptsZip;
    }

    static InputStream ofLines(InputStream in, String file) {
        return new UnpackedInput(in, file, false);
    }

    /** Passes a zip file on as it is, because it may be a workbook. */
    public static InputStream ofTable(InputStream in, String file) {
        return new UnpackedInput(in, file, true);
    }

    private static List<Signature> signatures() {
        List<Signature> all = new ArrayList<>(List.of(
                GZIP,
                ZIP,
                new Signature("\3757zXZ\000", "xz", "xzcat"),
                new Signature("(\265/\375", "zstd", "zstdcat"),
                new Signature("\004\"M\030", "lz4", "lz4cat"),
                new Signature("\037\235", "compress", "zcat"),
                new Signature("7z\274\257'\034", "7-Zip", "7z e -so")));
        for (char level = '1'; level <= '9'; level++) {
            // A value may start with BZh9, so the mark of the first block, or of the end, must follow.
            all.add(new Signature("BZh" + level + "1AY&SY", "bzip2", "bzcat"));
            all.add(new Signature("BZh" + level + "\027rE8P\220", "bzip2", "bzcat"));
        }
        return all;
    }

    @Override
    public int read() throws IOException {
        return content().read();
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        return content().read(target, offset, length);
    }

    private InputStream content() throws IOException {
        if (!hasStarted) {
            hasStarted = true;
            Signature found = peekSignature();
            if (found == null) {
                return in;
            } else if (GZIP.equals(found)) {
                in = new GzipInput(in, file);
                Signature inner = peekSignature();
                if (inner != null) {
                    throw new UsageException(InputMessages.file(file) + " is compressed twice, with " + inner.format()
                            + " and then gzip. Unpack it with gunzip first.");
                }
            } else if (!(acceptsZip && ZIP.equals(found))) {
                throw new UsageException(InputMessages.file(file) + " is compressed with " + found.format()
                        + ", and salvo unpacks only gzip. Unpack it first, or pipe it through `" + found.command()
                        + "`." + (ZIP.equals(found) ? " If it is a workbook, name it with --table." : ""));
            }
        }
        return in;
    }

    /** Reads only while the bytes could still be a signature, so it never waits for a byte beyond the first line. */
    private @Nullable Signature peekSignature() throws IOException {
        StringBuilder start = new StringBuilder();
        Signature candidate;
        do {
            int next = in.read();
            if (next < 0) {
                in = bytesOf(start);
                return null;
            }
            candidate = startingWith(start.append((char) next).toString());
        } while (candidate != null && candidate.start().length() > start.length());
        in = new Rejoined(bytesOf(start), in);
        return candidate;
    }

    private static @Nullable Signature startingWith(String start) {
        for (Signature signature : SIGNATURES) {
            if (signature.start().startsWith(start)) {
                return signature;
            }
        }
        return null;
    }

    private static InputStream bytesOf(StringBuilder start) {
        return new ByteArrayInputStream(start.toString().getBytes(ISO_8859_1));
    }

    /** Unlike {@code SequenceInputStream}, this leaves the rest open at its end: it may be stdin. */
    private static final class Rejoined extends InputStream {
        private final InputStream start;
        private final InputStream rest;

        Rejoined(InputStream start, InputStream rest) {
            this.start = start;
            this.rest = rest;
        }

        @Override
        public int read() throws IOException {
            return (start.available() > 0 ? start : rest).read();
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            return (start.available() > 0 ? start : rest).read(target, offset, length);
        }
    }
}
