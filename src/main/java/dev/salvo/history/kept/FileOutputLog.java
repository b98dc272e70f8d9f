package dev.salvo.history.kept;

import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Kept output in a file: each block follows its length. It is apart from the run's database, which every reader copies,
 * and which may be a checkpoint that belongs to the user.
 */
public final class FileOutputLog implements OutputLog {
    private final Path file;
    private final Path runningFile;
    private final boolean isTemporary;
    private final Runnable beforeWriting;
    private @Nullable FileChannel reader;
    private @Nullable FileChannel writer;
    private long end;

    /** Touches no file yet. */
    public FileOutputLog(Path file) {
        this(file, () -> {});
    }

    /** @param beforeWriting throws if the file is no longer this process's to write */
    public FileOutputLog(Path file, Runnable beforeWriting) {
        this(file, false, beforeWriting);
    }

    private FileOutputLog(Path file, boolean isTemporary, Runnable beforeWriting) {
        this.beforeWriting = beforeWriting;
        this.file = file;
        this.runningFile = file.resolveSibling(file.getFileName() + "-running");
        this.isTemporary = isTemporary;
    }

    /** A log without a name, which is gone once it is closed. */
    public static OutputLog temporary(Path folder) {
        FileOutputLog log = new FileOutputLog(PrivateFiles.temporaryName(folder), true, () -> {});
        try {
            log.writer = PrivateFiles.temporary(folder);
            log.reader = log.writer;
            return log;
        } catch (IOException e) {
            throw log.failure("write", e);
        }
    }

    /** 0 if there is no such file. */
    public static long size(Path file) {
        try {
            return Files.size(file);
        } catch (IOException e) {
            return 0;
        }
    }

    @Override
    public void append(List<byte[]> blocks, boolean sync) {
        beforeWriting.run();
        try {
            if (writer == null) {
                writer = PrivateFiles.open(
                        file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
                // A crash may have left half a block.
                end = scan(writer, new ArrayList<>());
                writer.truncate(end);
            }
            for (byte[] block : blocks) {
                end += PrivateFiles.write(writer, framed(block), end);
            }
            if (sync && !isTemporary) {
                writer.force(false);
            }
        } catch (IOException e) {
            throw failure("write", e);
        }
    }

    private static ByteBuffer framed(byte[] block) {
        return ByteBuffer.allocate(Integer.BYTES + block.length)
                .putInt(block.length)
                .put(block)
                .flip();
    }

    /** Returns where the last whole block ends. */
    private static long scan(FileChannel channel, List<Long> positions) throws IOException {
        long size = channel.size();
        long position = 0;
        while (true) {
            int length = lengthAt(channel, position);
            if (length <= 0 || length > size - position - Integer.BYTES) {
                return position;
            }
            positions.add(position);
            position += Integer.BYTES + length;
        }
    }

    private static int lengthAt(FileChannel channel, long position) throws IOException {
        ByteBuffer length = PrivateFiles.read(channel, position, Integer.BYTES);
        return length.remaining() < Integer.BYTES ? 0 : length.getInt();
    }

    private FileChannel reader() throws IOException {
        if (reader == null) {
            reader = FileChannel.open(file);
        }
        return reader;
    }

    @Override
    public List<Long> positions() {
        List<Long> positions = new ArrayList<>();
        try {
            scan(reader(), positions);
        } catch (NoSuchFileException e) {
            // Nothing has been kept.
        } catch (IOException e) {
            throw failure("read", e);
        }
        return positions;
    }

    @Override
    public byte[] read(long position) {
        try {
            return PrivateFiles.read(reader(), position + Integer.BYTES, lengthAt(reader(), position))
                    .array();
        } catch (IOException e) {
            throw failure("read", e);
        }
    }

    @Override
    public void setRunning(byte @Nullable [] block) {
        beforeWriting.run();
        try {
            if (block == null) {
                Files.deleteIfExists(runningFile);
            } else {
                PrivateFiles.replace(runningFile, ByteBuffer.wrap(block));
            }
        } catch (IOException e) {
            throw failure("write", e);
        }
    }

    @Override
    public byte @Nullable [] running() {
        try {
            return Files.readAllBytes(runningFile);
        } catch (NoSuchFileException e) {
            return null;
        } catch (IOException e) {
            throw failure("read", e);
        }
    }

    @Override
    public void drop(Keeping why) {
        beforeWriting.run();
        ByteBuffer note = framed(OutputEntries.onlyNote(why));
        try {
            if (writer != null) {
                // In place, since the disk may be too full for a second file.
                end = PrivateFiles.write(writer.truncate(0), note, 0);
                setRunning(null);
                return;
            }
            // By rename, so that a reader goes on with what it has opened. The folder's time is put back, since
            // pruning tells a run's age by it.
            Path folder = Objects.requireNonNull(file.getParent());
            FileTime written = Files.getLastModifiedTime(folder);
            PrivateFiles.replace(file, note);
            setRunning(null);
            Files.setLastModifiedTime(folder, written);
        } catch (IOException e) {
            throw failure("write", e);
        }
    }

    private SalvoException failure(String action, IOException cause) {
        return SalvoException.systemError("cannot " + action + " " + name(), cause);
    }

    @Override
    public String name() {
        return Bytes.printable(FileNames.text(file));
    }

    @Override
    public void close() {
        PrivateFiles.closeQuietly(reader);
        PrivateFiles.closeQuietly(writer);
    }
}
