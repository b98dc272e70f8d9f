package dev.salvo.parameter.block;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;

/** Cuts text that has one character for each byte. Each result is the header and then the blocks. */
final class Cuts {
    private Cuts() {}

    static List<String> ofStream(Cut cut, String input, IntSupplier readSizes) throws IOException {
        InputStream in = new ByteArrayInputStream(input.getBytes(ISO_8859_1)) {
            @Override
            public synchronized int read(byte[] target, int start, int length) {
                return super.read(target, start, Math.min(length, readSizes.getAsInt()));
            }
        };
        StreamCutter cutter = new StreamCutter(cut, in, "input");
        List<String> parts = new ArrayList<>(List.of(new String(cutter.header(), ISO_8859_1)));
        // Each block is read only after the next is cut, which shows that the cutter leaves its buffer alone.
        for (StreamBlock block = cutter.next(); block != null; ) {
            StreamBlock following = cutter.next();
            parts.add(text(block));
            block.release();
            block = following;
        }
        return parts;
    }

    static List<String> ofFile(Cut cut, String input) throws IOException {
        Path path = Files.writeString(Files.createTempFile("blocks", ""), input, ISO_8859_1);
        try (FileChannel file = FileChannel.open(path)) {
            FileCutter cutter = new FileCutter(cut, file, "input");
            List<String> parts = new ArrayList<>();
            for (ByteRange range = cutter.header(); range != null; range = cutter.next()) {
                parts.add(input.substring((int) range.offset(), (int) range.end()));
            }
            return parts;
        } finally {
            Files.delete(path);
        }
    }

    static String text(StreamBlock block) {
        return new String(block.buffer(), block.start(), block.length(), ISO_8859_1);
    }
}
