package dev.salvo.output.records;

import dev.salvo.output.FrameSink;
import dev.salvo.output.OutputBuffer;
import dev.salvo.system.Bytes;
import dev.salvo.system.Console;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * One row of a table of results, in CSV with a given separator. Its last two cells are a task's stdout and stderr, which
 * may be larger than the memory.
 */
final class TableRow implements AutoCloseable {
    private static final byte[] QUOTE = {'"'};
    private static final byte[] NEWLINE = {'\n'};

    private final byte[] separator;
    private final int destination;
    private final Path temporaryFolder;
    private final Cell stdout;
    private final Cell stderr;

    /** @param destination the stream of the frames that make up the row */
    TableRow(String separator, int destination, Path temporaryFolder) {
        this.separator = Bytes.encode(separator);
        this.destination = destination;
        this.temporaryFolder = temporaryFolder;
        stdout = new Cell();
        stderr = new Cell();
    }

    void write(int stream, byte[] bytes, int length) {
        (stream == Console.STDOUT ? stdout : stderr).add(bytes, length);
    }

    void drainTo(FrameSink sink, List<String> firstCells) {
        for (String text : firstCells) {
            byte[] bytes = Bytes.encode(text);
            Cell cell = new Cell();
            cell.add(bytes, bytes.length);
            cell.drainTo(sink, separator);
        }
        stdout.drainTo(sink, separator);
        stderr.drainTo(sink, NEWLINE);
    }

    @Override
    public void close() {
        stdout.content.close();
        stderr.content.close();
    }

    private final class Cell {
        private final OutputBuffer content = new OutputBuffer(temporaryFolder);
        private boolean needsQuotes;

        void add(byte[] bytes, int length) {
            ByteArrayOutputStream escaped = new ByteArrayOutputStream(length);
            int start = 0;
            for (int i = 0; i < length; i++) {
                int value = bytes[i] & 0xff;
                // GNU parallel quotes blanks, and what Latin-1 has as control characters.
                needsQuotes |=
                        value <= ' ' || value == '"' || value == separator[0] || (value >= 0x7f && value <= 0xa0);
                if (value == '"') {
                    // The next piece starts at the same quote, which doubles it.
                    escaped.write(bytes, start, i + 1 - start);
                    start = i;
                }
            }
            escaped.write(bytes, start, length - start);
            content.write(destination, escaped.toByteArray(), 0, escaped.size());
        }

        void drainTo(FrameSink sink, byte[] end) {
            if (needsQuotes) {
                sink.write(destination, QUOTE, 0, 1);
            }
            content.drainTo(sink);
            if (needsQuotes) {
                sink.write(destination, QUOTE, 0, 1);
            }
            sink.write(destination, end, 0, end.length);
        }
    }
}
