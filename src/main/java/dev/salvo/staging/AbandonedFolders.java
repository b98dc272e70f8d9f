package dev.salvo.staging;

import dev.salvo.system.LockScope;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Removes the {@link HiddenFolder}s that dead runs left in the folders of this run's outputs. Thread-safe. */
public final class AbandonedFolders {
    private final LockScope scopes = LockScope.ofThisMachine();
    private final Set<Path> cleared = ConcurrentHashMap.newKeySet();

    void clearOnce(Path folder) {
        if (!cleared.add(folder)) {
            return;
        }
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, HiddenFolder::isOne)) {
            for (Path entry : entries) {
                HiddenFolder.of(folder, entry, scopeOf(folder)).ifPresent(HiddenFolder::removeIfAbandoned);
            }
        } catch (IOException | DirectoryIteratorException missingOrUnreadable) {
            // There is nothing that could be cleared.
        }
    }

    /** A folder that is yet to be made will be on the file system of the nearest one above it. */
    String scopeOf(Path folder) {
        try {
            return scopes.of(folder.toRealPath());
        } catch (IOException e) {
            Path above = folder.getParent();
            return above == null ? scopes.of(folder) : scopeOf(above);
        }
    }
}
