package dev.salvo.output.records;

import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A file of rows. Nothing is buffered, so a row is safe from salvo's death as soon as it is written. */
public final class RecordFile implements AutoCloseable {
    private final String description;
    private final OutputStream out;
    private final boolean startsEmpty;

    /** @param kind what a message calls the file */
    public RecordFile(String kind, Path path, boolean appends) {
        description = kind + " " + Bytes.printable(FileNames.text(path));
        try {
            out = appends
                    ? Files.newOutputStream(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND)
                    : Files.newOutputStream(path);
            startsEmpty = Files.size(path) == 0;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Lets the next row of a job log start on a line of its own: removes a torn row, or ends any other last line. */
    static void endLastLine(Path log) {
        if (!Files.isRegularFile(log)) {
            return;
        }
        try (FileChannel file = FileChannel.open(log, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            long size = file.size();
            if (size == 0 || PrivateFiles.read(file, size - 1, 1).get() == '\n') {
                return;
            }
            int length = (int) Math.min(size, TabLogReader.LONGEST_LINE);
            byte[] tail = new byte[length];
            PrivateFiles.read(file, size - length, length).get(tail);
            int start = length;
            while (start > 0 && tail[start - 1] != '\n') {
                start--;
            }
            if (start > 0 && LoggedTask.isTorn(Bytes.decode(tail, start, length - start))) {
                file.truncate(size - length + start);
            } else {
                PrivateFiles.write(file, ByteBuffer.wrap(new byte[] {'\n'}), size);
            }
        } catch (IOException e) {
            throw SalvoException.systemError("cannot write the job log " + Bytes.printable(FileNames.text(log)), e);
        }
    }

    boolean startsEmpty() {
        return startsEmpty;
    }

    public void write(byte[] bytes, int offset, int length) {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private SalvoException failure(IOException cause) {
        return SalvoException.systemError("cannot write " + description, cause);
    }

    @Override
    public void close() {
        try {
            out.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }
}
