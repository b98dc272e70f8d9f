package dev.salvo.staging;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;

/** Makes, syncs and deletes files and folders. Links within a folder are never followed. */
final class FileTrees {
    private FileTrees() {}

    static boolean isFolder(Path path) {
        return Files.isDirectory(path, NOFOLLOW_LINKS);
    }

    static boolean exists(Path path) {
        return Files.exists(path, NOFOLLOW_LINKS);
    }

    static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        } catch (UncheckedIOException e) {
            throw new IOException(e);
        }
    }

    /** Makes the folder and any missing ones above it, so that they outlast a power cut. */
    static void makeFolders(Path folder) throws IOException {
        Path parent = folder.getParent();
        if (parent == null || Files.isDirectory(folder)) {
            return;
        }
        makeFolders(parent);
        try {
            Files.createDirectory(folder);
        } catch (FileAlreadyExistsException e) {
            if (!Files.isDirectory(folder)) {
                throw new NotDirectoryException(e.getFile());
            }
        }
        syncNames(parent);
    }

    /** Writes a file, or a folder with all that is in it, to the disk. */
    static void sync(Path path) throws IOException {
        if (isFolder(path)) {
            for (Path entry : entries(path)) {
                sync(entry);
            }
            syncNames(path);
        } else if (Files.isRegularFile(path, NOFOLLOW_LINKS)) {
            try (FileChannel file = FileChannel.open(path)) {
                file.force(true);
            }
        }
    }

    /** Writes a folder's list of names to the disk, where its file system and its permissions allow that. */
    static void syncNames(Path folder) throws IOException {
        try (FileChannel names = FileChannel.open(folder)) {
            names.force(true);
        } catch (IOException e) {
            boolean isUnsupported = String.valueOf(e.getMessage()).contains("Invalid argument");
            if (!isUnsupported && !(e instanceof AccessDeniedException)) {
                throw e;
            }
        }
    }

    static void delete(Path path) throws IOException {
        if (isFolder(path)) {
            if (!Files.isWritable(path) || !Files.isReadable(path) || !Files.isExecutable(path)) {
                Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
            }
            for (Path entry : entries(path)) {
                delete(entry);
            }
        }
        Files.deleteIfExists(path);
    }
}
