package dev.salvo.shell;

import dev.salvo.system.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jline.utils.AttributedString;

/** Turns a background command's output into whole, labelled lines that cannot move the cursor into the prompt. */
final class LabelledLineStream extends OutputStream {
    private static final int LONGEST_LINE = 64 * 1024;

    private final String label;
    private final Consumer<String> printer;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    LabelledLineStream(String label, Consumer<String> printer) {
        this.label = label;
        this.printer = printer;
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        StringBuilder lines = new StringBuilder();
        for (int i = offset; i < offset + length; i++) {
            if (bytes[i] != '\n') {
                line.write(bytes[i]);
            }
            if (bytes[i] == '\n' || line.size() >= LONGEST_LINE) {
                lines.append(label)
                        .append(sanitized(Bytes.decode(line.toByteArray())))
                        .append('\n');
                line.reset();
            }
        }
        if (!lines.isEmpty()) {
            printer.accept(lines.toString());
        }
    }

    /** Removes escape sequences. Of a line that a progress meter has redrawn, it keeps the last state. */
    private static String sanitized(String raw) {
        String text = AttributedString.stripAnsi(raw).stripTrailing();
        return Arrays.stream(text.substring(text.lastIndexOf('\r') + 1).split("\t", -1))
                .map(Bytes::printable)
                .collect(Collectors.joining("\t"));
    }

    @Override
    public synchronized void close() {
        if (line.size() > 0) {
            write('\n');
        }
    }
}
