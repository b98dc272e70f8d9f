package dev.salvo.dialect.pll;

import dev.salvo.history.h2.H2Store;
import dev.salvo.history.ledger.ImportedResult;
import dev.salvo.history.store.BoltHeader;
import dev.salvo.history.store.LockedFile;
import dev.salvo.history.store.Store;
import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Replaces a checkpoint of the original pll with one of salvo's that holds the same results. The original is first
 * copied to FILE.bolt, and FILE itself changes only by a rename, so a conversion that is killed can simply be repeated.
 */
final class CheckpointConverter {
    private CheckpointConverter() {}

    /** Leaves any other file alone. If {@code given} is a link, its target is converted. */
    static void convertIfOriginal(Path given, Consumer<String> notices) {
        if (!BoltHeader.isIn(given)) {
            return;
        }
        try {
            Path file = given.toRealPath();
            byte[] original = Files.readAllBytes(file);
            // Another salvo may have converted the file since the first look.
            if (BoltHeader.isIn(file)) {
                convert(file, original, BoltCheckpoint.parse(original, file), notices);
            }
        } catch (IOException e) {
            throw SalvoException.systemError("cannot convert " + name(given) + " from the original pll's format", e);
        }
    }

    private static void convert(Path file, byte[] original, List<ImportedResult> results, Consumer<String> notices)
            throws IOException {
        if (!Files.isWritable(file)) {
            throw new AccessDeniedException(name(file));
        }
        Path backup = FileNames.path(FileNames.text(file) + ".bolt");
        if (Files.exists(backup, LinkOption.NOFOLLOW_LINKS)
                && !Files.isRegularFile(backup, LinkOption.NOFOLLOW_LINKS)) {
            throw backupIsInTheWay(file, backup);
        }
        // The lock is on the backup, because a lock on the checkpoint would stay with the file that the rename
        // replaces.
        try (LockedFile lock = LockedFile.open(backup, notices, StandardOpenOption.CREATE)
                .orElseThrow(() -> SalvoException.systemError(
                        name(file) + " is locked: another salvo is converting it. Wait for that one."))) {
            if (!BoltHeader.isIn(file)) {
                return;
            } else if (!Arrays.equals(Files.readAllBytes(file), original)) {
                throw SalvoException.systemError(
                        name(file) + " is changing, so the original pll may still be using it. Wait for that to end.");
            }
            keepOriginal(file, original, backup, lock.channel());
            replace(file, results, lock);
        }
        notices.accept("converted " + name(file) + " from the original pll's format. The original is kept as "
                + name(backup) + ".");
    }

    /** A backup that holds only the start of the original is left from a killed conversion, and is completed. */
    private static void keepOriginal(Path file, byte[] original, Path backup, FileChannel channel) throws IOException {
        ByteBuffer kept = PrivateFiles.read(channel, 0, original.length + 1);
        int length = kept.remaining();
        if (length > original.length || !kept.equals(ByteBuffer.wrap(original, 0, length))) {
            throw backupIsInTheWay(file, backup);
        }
        PrivateFiles.write(channel, ByteBuffer.wrap(original, length, original.length - length), length);
        channel.force(true);
        PrivateFiles.syncFolder(backup.resolveSibling("."));
    }

    private static void replace(Path file, List<ImportedResult> results, LockedFile lock) throws IOException {
        Path folder = file.resolveSibling(".");
        Path converted = FileNames.resolve(folder, "." + FileNames.lastSegment(file) + ".salvo-new");
        Files.deleteIfExists(converted);
        try {
            try (Store store = H2Store.openGuardedBy(lock, converted, true)) {
                ImportedResult.save(store, results);
                store.sync();
            }
            copyPermissions(file, converted);
            lock.checkStillHeld();
            Files.move(converted, file, StandardCopyOption.ATOMIC_MOVE);
            PrivateFiles.syncFolder(folder);
        } finally {
            if (lock.isStillHeld()) {
                PrivateFiles.deleteQuietly(converted);
            }
        }
    }

    private static void copyPermissions(Path from, Path to) {
        try {
            Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
        } catch (IOException e) {
            // A file system that refuses this gives all its files the same permissions.
        }
    }

    private static SalvoException backupIsInTheWay(Path file, Path backup) {
        return SalvoException.systemError("cannot convert " + name(file) + ": the original is to be kept as "
                + name(backup) + ", which exists and is not a copy of it. Both were left as they are. Move "
                + name(backup) + " away.");
    }

    private static String name(Path file) {
        return Bytes.printable(FileNames.text(file));
    }
}
