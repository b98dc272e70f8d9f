package dev.salvo.system;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Files and folders of salvo's own, which only their owner can read. */
public final class PrivateFiles {
    private PrivateFiles() {}

    public static FileChannel open(Path file, OpenOption... options) throws IOException {
        return FileChannel.open(file, Set.of(options), permissions("rw-------"));
    }

    /** Creates the folder and any missing parents. */
    public static void createFolders(Path folder) throws IOException {
        Files.createDirectories(folder, permissions("rwx------"));
    }

    /** A file without a name, which disappears when it is closed or salvo exits. */
    public static FileChannel temporary(Path folder) throws IOException {
        return open(
                temporaryName(folder),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    public static Path temporaryName(Path folder) {
        return folder.resolve(
                "salvo-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    }

    /** Deletes a file, or a folder with all that is in it, as far as that can be done. Links are not followed. */
    public static void deleteQuietly(Path path) {
        try {
            if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
                try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
                    children.forEach(PrivateFiles::deleteQuietly);
                }
            }
            Files.deleteIfExists(path);
        } catch (IOException e) {
            // A file that stays behind only takes up space.
        }
    }

    /** Writes all of {@code bytes}, and returns their number. */
    public static int write(FileChannel file, ByteBuffer bytes, long position) throws IOException {
        int written = 0;
        while (bytes.hasRemaining()) {
            written += file.write(bytes, position + written);
        }
        return written;
    }

    /** Readers see the old contents or the new, whole, even after a power cut. For one writer at a time. */
    public static void replace(Path file, ByteBuffer contents) throws IOException {
        Path temporary = file.resolveSibling(file.getFileName() + ".new");
        try (FileChannel channel = open(
                temporary, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            write(channel, contents, 0);
            channel.force(false);
        }
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Reads up to {@code length} bytes; fewer only at the end of the file. */
    public static ByteBuffer read(FileChannel file, long position, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, position + bytes.position()) < 0) {
                break;
            }
        }
        return bytes.flip();
    }

    /** Makes the names in a folder survive a power cut, where the file system lets a folder be synced. */
    public static void syncFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException e) {
            // Some network file systems refuse; they make names durable by other means.
        }
    }

    /** For a file whose contents are synced already, or not wanted. */
    public static void closeQuietly(@Nullable Closeable file) {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            // The contents are synced or unwanted, so nothing is lost.
        }
    }

    private static FileAttribute<?> permissions(String mode) {
        return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode));
    }
}
