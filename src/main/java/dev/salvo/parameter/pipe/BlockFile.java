package dev.salvo.parameter.pipe;

import dev.salvo.parameter.block.ByteRange;
import dev.salvo.parameter.block.Cut;
import dev.salvo.parameter.block.FileCutter;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;

/**
 * The file of {@code --pipe=FILE}, and its fingerprint from when it was cut. It is stored.
 *
 * @param path absolute
 * @param modifiedMicros its modification time, since 1970
 * @param sample a checksum of parts from all over the file, which tells apart most files of the same size and time
 * @param headerBytes how much of its start every task gets before its block
 */
public record BlockFile(String path, long size, long modifiedMicros, String sample, long headerBytes) {
    private static final int SAMPLES = 16;
    private static final int SAMPLE_BYTES = 64 << 10;
    private static final int PIECE_BYTES = 256 << 10;

    /** The file as it is now. Messages call it {@code name}. */
    public static BlockFile of(Path file, String name, Cut cut) {
        try (FileChannel channel = FileChannel.open(file)) {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return new BlockFile(
                    FileNames.text(file),
                    attributes.size(),
                    modifiedMicros(attributes),
                    sample(channel, attributes.size()),
                    new FileCutter(cut, channel, InputMessages.file(name))
                            .header()
                            .length());
        } catch (IOException e) {
            throw InputMessages.unreadable(name, e);
        }
    }

    public Path location() {
        return FileNames.path(path);
    }

    /** Records a row for each block. Checksums need every byte, where most cuts read only near the blocks' ends. */
    public void recordBlocks(Cut cut, boolean withChecksums, Recording recording) {
        recording.begin(BlockRow.names(withChecksums));
        BlockChecksum checksum = new BlockChecksum();
        ByteBuffer piece = ByteBuffer.allocate(withChecksums ? PIECE_BYTES : 0);
        try (FileChannel channel = FileChannel.open(location())) {
            FileCutter cutter = new FileCutter(cut, channel, InputMessages.file(path));
            for (ByteRange block = cutter.next(); block != null; block = cutter.next()) {
                if (withChecksums) {
                    add(channel, cutter.header(), piece, checksum);
                    add(channel, block, piece, checksum);
                }
                new BlockRow(block.offset(), block.length(), withChecksums ? checksum.finish() : null).addTo(recording);
            }
        } catch (IOException e) {
            throw InputMessages.unreadable(path, e);
        }
        checkSizeAndTime();
        recording.end();
    }

    /** Throws a {@link UsageException} if the file has changed. Its first line is the cause, and its second the remedy. */
    public void checkSizeAndTime() {
        try {
            BasicFileAttributes now = Files.readAttributes(location(), BasicFileAttributes.class);
            if (now.size() != size) {
                throw changed("it had " + size + " bytes, and has " + now.size());
            } else if (modifiedMicros(now) != modifiedMicros) {
                throw changed("it has another modification time");
            }
        } catch (IOException e) {
            throw InputMessages.unreadable(path, e);
        }
    }

    /** Like {@link #checkSizeAndTime}, but it also reads the sample. */
    public void checkFingerprint() {
        checkSizeAndTime();
        try (FileChannel channel = FileChannel.open(location())) {
            if (!sample(channel, size).equals(sample)) {
                throw changed("it has other content");
            }
        } catch (IOException e) {
            throw InputMessages.unreadable(path, e);
        }
    }

    private UsageException changed(String how) {
        return new UsageException(
                Bytes.printable(path) + " has changed since it was cut into blocks: " + how
                        + ".\nStart a new run. With --checkpoint, a run skips the blocks that are as they were in the last one.");
    }

    private static long modifiedMicros(BasicFileAttributes attributes) {
        return attributes.lastModifiedTime().to(TimeUnit.MICROSECONDS);
    }

    /** The parts are evenly spaced from the start to the end, and cover all of a file of up to 1 MiB. */
    private static String sample(FileChannel channel, long size) throws IOException {
        BlockChecksum checksum = new BlockChecksum();
        ByteBuffer piece = ByteBuffer.allocate(SAMPLE_BYTES);
        long length = Math.min(size, SAMPLE_BYTES);
        for (int i = 0; i < SAMPLES; i++) {
            add(channel, new ByteRange((size - length) * i / (SAMPLES - 1), length), piece, checksum);
        }
        return checksum.finish();
    }

    /** Stops early at the end of a file that has shrunk, which the check of its size reports. */
    private static void add(FileChannel channel, ByteRange range, ByteBuffer piece, BlockChecksum checksum)
            throws IOException {
        for (long at = range.offset(); at < range.end(); at += piece.limit()) {
            piece.clear().limit((int) Math.min(piece.capacity(), range.end() - at));
            if (channel.read(piece, at) < 0) {
                return;
            }
            checksum.add(piece.flip());
        }
    }
}
