package dev.salvo.parameter.pipe;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.system.Bytes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the row of a block holds.
 *
 * @param offset where the block starts in the input
 * @param bytes its length, without a repeated header
 * @param checksum of all that its task reads; null for a file's block unless a checkpoint needs it
 */
public record BlockRow(long offset, long bytes, @Nullable String checksum) {
    private static final List<String> NAMES = List.of("offset", "bytes", "checksum");

    /** From the texts of a row, or the values of an attempt. */
    public static BlockRow of(List<String> texts) {
        return new BlockRow(
                Long.parseLong(texts.get(0)), Long.parseLong(texts.get(1)), texts.size() > 2 ? texts.get(2) : null);
    }

    static List<String> names(boolean withChecksum) {
        return withChecksum ? NAMES : NAMES.subList(0, 2);
    }

    public static List<Column> columns(boolean withChecksum) {
        return names(withChecksum).stream()
                .map(name -> new Column(name, Column.Origin.BLOCK))
                .toList();
    }

    /** The offset just after the block. */
    public long end() {
        return offset + bytes;
    }

    void addTo(Recording recording) {
        byte[] offsetCell = Bytes.encode(Long.toString(offset));
        byte[] bytesCell = Bytes.encode(Long.toString(bytes));
        if (checksum == null) {
            recording.add(offsetCell, bytesCell);
        } else {
            recording.add(offsetCell, bytesCell, Bytes.encode(checksum));
        }
    }
}
