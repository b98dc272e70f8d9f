package dev.salvo.parameter.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.parameter.recording.ByteLog;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;

/** The texts that a workbook's cells refer to by number. They wait in a file, since there may be millions. */
final class SharedStrings implements AutoCloseable {
    private static final int BLOCK_BYTES = 4096;
    private static final int CACHED_BLOCKS = 2048;

    private final ByteLog texts;
    private final byte[][] cache = new byte[CACHED_BLOCKS][];
    private final long[] cachedBlock = new long[CACHED_BLOCKS];
    /** Text {@code i} reaches from {@code starts[i]} to {@code starts[i + 1]}. */
    private long[] starts = new long[256];

    private int count;

    SharedStrings(Path folder) {
        texts = new ByteLog(folder);
        Arrays.fill(cachedBlock, -1);
    }

    void read(XmlPart xml) {
        while (xml.nextElement()) {
            if (xml.is("si")) {
                texts.append(xml.richText().getBytes(UTF_8));
                if (++count == starts.length) {
                    starts = Arrays.copyOf(starts, count + count / 2);
                }
                starts[count] = texts.size();
            }
        }
    }

    String get(int index) {
        long start = starts[Objects.checkIndex(index, count)];
        byte[] text = new byte[(int) (starts[index + 1] - start)];
        for (int done = 0; done < text.length; ) {
            int offset = (int) ((start + done) % BLOCK_BYTES);
            int length = Math.min(text.length - done, BLOCK_BYTES - offset);
            System.arraycopy(block((start + done) / BLOCK_BYTES), offset, text, done, length);
            done += length;
        }
        return new String(text, UTF_8);
    }

    private byte[] block(long number) {
        int slot = (int) (number % CACHED_BLOCKS);
        if (cachedBlock[slot] != number) {
            cache[slot] = texts.bytes(number * BLOCK_BYTES, BLOCK_BYTES);
            cachedBlock[slot] = number;
        }
        return cache[slot];
    }

    @Override
    public void close() {
        texts.close();
    }
}
