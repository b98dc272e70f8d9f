package dev.salvo.dialect.brun;

import dev.salvo.parameter.text.LineReader;
import java.io.Reader;

/** The text of a file's lines with an LF between them, of which only one line is in memory at a time. */
final class JoinedLines extends Reader {
    private final LineReader lines;
    private String separator = "";
    private String text = "";
    private int position;

    JoinedLines(LineReader lines) {
        this.lines = lines;
    }

    @Override
    public int read(char[] buffer, int offset, int length) {
        while (position == text.length()) {
            String line = lines.next();
            if (line == null) {
                return -1;
            }
            text = separator + line;
            separator = "\n";
            position = 0;
        }
        int count = Math.min(length, text.length() - position);
        text.getChars(position, position + count, buffer, offset);
        position += count;
        return count;
    }

    @Override
    public void close() {
        // Whoever opened the file closes it.
    }
}
