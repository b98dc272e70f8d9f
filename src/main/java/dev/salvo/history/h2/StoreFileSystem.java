package dev.salvo.history.h2;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.h2.store.fs.FakeFileChannel;
import org.h2.store.fs.FileBaseDefault;
import org.h2.store.fs.FilePath;
import org.jspecify.annotations.Nullable;

/** A file system for H2 that contains only the registered {@link StoreFile}s. */
final class StoreFileSystem extends FilePath {
    static final String SUFFIX = ".mv.db";

    private static final String SCHEME = "salvo";
    private static final Map<String, StoreFile> FILES = new ConcurrentHashMap<>();
    private static final AtomicLong NAMES = new AtomicLong();

    static {
        FilePath.register(new StoreFileSystem(SCHEME + ":/"));
    }

    private StoreFileSystem(String name) {
        this.name = name;
    }

    static String register(StoreFile file) {
        String databaseName = SCHEME + ":/store" + NAMES.incrementAndGet();
        FILES.put(databaseName + SUFFIX, file);
        return databaseName;
    }

    static void unregister(String databaseName) {
        FILES.remove(databaseName + SUFFIX);
    }

    @Override
    public FileChannel open(String mode) throws IOException {
        StoreFile file = FILES.get(name);
        if (file == null) {
            throw new NoSuchFileException(name);
        }
        return new View(file);
    }

    @Override
    public long size() {
        StoreFile file = FILES.get(name);
        return file == null ? 0 : file.size();
    }

    @Override
    public boolean exists() {
        return isDirectory() || size() > 0;
    }

    @Override
    public boolean isDirectory() {
        return name.endsWith("/");
    }

    @Override
    public boolean isRegularFile() {
        return size() > 0;
    }

    @Override
    public @Nullable FilePath getParent() {
        return isDirectory() ? null : getPath(SCHEME + ":/");
    }

    @Override
    public FilePath createTempFile(String suffix, boolean inTemporaryFolder) throws IOException {
        return FilePath.get("salvo-h2").createTempFile(suffix, true);
    }

    @Override
    public String getScheme() {
        return SCHEME;
    }

    @Override
    public FilePath getPath(String path) {
        return new StoreFileSystem(path);
    }

    @Override
    public FilePath toRealPath() {
        return this;
    }

    @Override
    public List<FilePath> newDirectoryStream() {
        return List.of();
    }

    @Override
    public boolean isAbsolute() {
        return true;
    }

    @Override
    public boolean canWrite() {
        return true;
    }

    @Override
    public long lastModified() {
        return 0;
    }

    @Override
    public boolean createFile() {
        return false;
    }

    @Override
    public boolean setReadOnly() {
        return false;
    }

    @Override
    public void createDirectory() {}

    @Override
    public void delete() {}

    @Override
    public void moveTo(FilePath target, boolean atomicReplace) {
        throw new UnsupportedOperationException("a store is never compacted into a new file");
    }

    /** A channel that H2 may lock and close without affecting salvo's own lock on the file. */
    private static final class View extends FileBaseDefault {
        private final StoreFile file;

        View(StoreFile file) {
            this.file = file;
        }

        @Override
        public synchronized int read(ByteBuffer target, long position) throws IOException {
            return file.read(target, position);
        }

        @Override
        public synchronized int write(ByteBuffer source, long position) throws IOException {
            return file.write(source, position);
        }

        @Override
        public long size() {
            return file.size();
        }

        @Override
        protected void implTruncate(long size) throws IOException {
            file.truncate(size);
        }

        @Override
        public FileLock tryLock(long position, long size, boolean shared) {
            return new FileLock(FakeFileChannel.INSTANCE, position, size, shared) {
                @Override
                public boolean isValid() {
                    return true;
                }

                @Override
                public void release() {}
            };
        }
    }
}
