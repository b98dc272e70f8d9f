package dev.salvo.history.h2;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.history.store.BoltHeader;
import dev.salvo.history.store.Jdbc;
import dev.salvo.history.store.LockedFile;
import dev.salvo.history.store.Schema;
import dev.salvo.history.store.Store;
import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** A store in one embedded H2 file, or in memory. */
public final class H2Store implements Store {
    /**
     * salvo closes the database itself, and compacts nothing on the way out. Every write is synchronous, so space may be
     * reused long before H2's cautious 45 s, which keeps the file small. H2's own compacting is off: beside a
     * background commit it can drop the latest chunk of the file, and the next commit then fails.
     */
    private static final String SETTINGS =
            ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;MAX_COMPACT_TIME=0;RETENTION_TIME=1000;CACHE_SIZE=2048"
                    + ";AUTO_COMPACT_FILL_RATE=0";

    private static final int SYNCS_PER_COMPACTION = 16;
    private static final int WANTED_FILL_PERCENT = 80;
    private static final int COMPACTION_BYTES = 256 * 1024;

    private static final int BLOCK_BYTES = 4096;
    private static final AtomicLong MEMORY_NAMES = new AtomicLong();

    private final String name;
    private final @Nullable StoreFile file;
    private final Connection connection;
    private final MVStore contents;
    private boolean inTransaction;
    private long syncs;

    private H2Store(String name, @Nullable StoreFile file, String location) throws SQLException {
        this.name = name;
        this.file = file;
        this.connection = new org.h2.Driver().connect("jdbc:h2:" + location + SETTINGS, new Properties());
        SessionLocal session = (SessionLocal) ((JdbcConnection) connection).getSession();
        this.contents = session.getDatabase().getStore().getMvStore();
        // Ends H2's writer threads, which a sync would not wait for. WRITE_DELAY=0 would too, but writes every commit.
        contents.setAutoCommitDelay(-1);
    }

    public static Store inMemory() {
        try {
            H2Store store = new H2Store("the record in memory", null, "mem:run" + MEMORY_NAMES.incrementAndGet());
            Schema.CURRENT.migrate(store, true);
            return store;
        } catch (SQLException e) {
            throw SalvoException.systemError("cannot open a database in memory", e);
        }
    }

    /**
     * Locks the file and checks it, changing nothing yet.
     *
     * @param mayBeNew whether a missing or empty file is a new store
     * @param notices is told if this has to wait for the heartbeat of a salvo on another machine
     */
    public static Store open(Path path, boolean mayBeNew, Consumer<String> notices) {
        return lockAndOpen(path, mayBeNew, options -> LockedFile.open(path, notices, options));
    }

    /** For a file that only the holder of {@code guard} opens, so that no second heartbeat is needed. */
    public static Store openGuardedBy(LockedFile guard, Path path, boolean mayBeNew) {
        return lockAndOpen(path, mayBeNew, options -> guard.openGuarded(path, options));
    }

    private interface Opener {
        Optional<LockedFile> open(OpenOption[] options) throws IOException;
    }

    private static Store lockAndOpen(Path path, boolean mayBeNew, Opener opener) {
        String name = FileNames.text(path);
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                throw Schema.foreign(name);
            }
            OpenOption[] options = mayBeNew
                    ? new OpenOption[] {StandardOpenOption.DSYNC, StandardOpenOption.CREATE}
                    : new OpenOption[] {StandardOpenOption.DSYNC};
            LockedFile locked = opener.open(options)
                    .orElseThrow(() -> SalvoException.systemError(
                            name + " is locked: another salvo is using it. Wait for that one, or use another file."));
            return open(name, new StoreFile(path, locked.channel(), locked), mayBeNew);
        } catch (IOException e) {
            throw SalvoException.systemError("cannot open " + name, e);
        }
    }

    /** Opens a nameless copy of the file, which is never synced. With {@code mayBeNew}, an empty file is new. */
    public static Store openCopy(Path path, Path temporaryFolder, boolean mayBeNew) {
        String name = FileNames.text(path);
        FileChannel copy = null;
        try {
            copy = PrivateFiles.temporary(temporaryFolder);
            LockedFile.copy(path, copy);
            return open(name, new StoreFile(path, copy, copy), mayBeNew);
        } catch (IOException e) {
            PrivateFiles.closeQuietly(copy);
            throw SalvoException.systemError("cannot copy " + name + " to " + FileNames.text(temporaryFolder), e);
        }
    }

    private static Store open(String name, StoreFile file, boolean mayBeNew) throws IOException {
        H2Store store = null;
        try {
            boolean isNew = mayBeNew && file.size() == 0;
            if (!isNew) {
                checkWhole(name, file);
            }
            store = new H2Store(name, file, file.databaseName());
            Schema.CURRENT.migrate(store, isNew);
            return store;
        } catch (SQLException | IOException | RuntimeException e) {
            PrivateFiles.closeQuietly(store);
            file.release();
            throw e instanceof SalvoException known ? known : Store.damaged(name, "its database does not open");
        }
    }

    /** H2 opens a cut file silently, as an older version. Comparing with the header's version detects that. */
    private static void checkWhole(String name, StoreFile file) throws IOException {
        String header =
                ISO_8859_1.decode(PrivateFiles.read(file, 0, BLOCK_BYTES)).toString();
        if (file.size() > 0 && !header.startsWith("H:2,")) {
            throw BoltHeader.isIn(file) ? SalvoException.systemError(BoltHeader.advice(name)) : Schema.foreign(name);
        }
        Matcher version = Pattern.compile(",version:(\\p{XDigit}{1,15}),").matcher(header);
        if (file.size() % BLOCK_BYTES != 0 || file.size() <= 2 * BLOCK_BYTES) {
            throw Store.damaged(name, "it is cut short");
        }
        MVStore.Builder opener = new MVStore.Builder().fileName(file.fileName()).autoCommitDisabled();
        // After a crash, H2's usual search follows a chain of guesses, and misses synced commits that went into reused
        // space. Recovery mode reads the whole file; closing it then points the header at the true latest commit.
        boolean wasClosed = header.contains(",clean:1,");
        try (MVStore found = (wasClosed ? opener.readOnly() : opener.recoveryMode()).open()) {
            // H2 renews the header only now and then, and at a clean close.
            if (version.find() && found.getCurrentVersion() < Long.parseLong(version.group(1), 16)) {
                throw Store.damaged(name, "its latest records are missing");
            }
        } catch (MVStoreException e) {
            throw Store.damaged(name, "it is cut short or overwritten");
        }
    }

    @Override
    public DataSource dataSource() {
        return new SingleConnectionDataSource(connection, false) {
            @Override
            public boolean shouldClose(Connection borrowed) {
                return false;
            }
        };
    }

    @Override
    public String databaseType() {
        return "H2";
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isDurable() {
        return file != null;
    }

    @Override
    public void checkStillHeld() {
        if (file != null) {
            file.checkStillHeld();
        }
    }

    @Override
    public synchronized <T> T transaction(Work<T> work) {
        boolean isOutermost = !inTransaction;
        inTransaction = true;
        try {
            return isOutermost ? Jdbc.run(connection, work) : work.run(connection);
        } catch (SQLException | DataAccessException e) {
            throw failure(e);
        } finally {
            inTransaction = !isOutermost;
        }
    }

    @Override
    public synchronized void sync() {
        if (file == null) {
            return;
        }
        try (Statement statement = connection.createStatement()) {
            if (++syncs % SYNCS_PER_COMPACTION == 0) {
                contents.compact(WANTED_FILL_PERCENT, COMPACTION_BYTES);
            }
            statement.execute("CHECKPOINT SYNC");
            file.publish();
        } catch (SQLException | IOException | MVStoreException e) {
            throw failure(e);
        }
    }

    private SalvoException failure(Exception cause) {
        checkStillHeld();
        IOException writeFailure = file == null ? null : file.writeFailure();
        if (writeFailure == null) {
            String reason = SalvoException.reason(cause).lines().findFirst().orElse("");
            return SalvoException.systemError(
                    "cannot use " + name + ": " + Bytes.printable(reason)
                            + ". Try again. If that fails too, it is damaged: restore it from a copy, or delete it to start over.");
        }
        return SalvoException.systemError("cannot write to " + name + ": " + SalvoException.reason(writeFailure)
                + ". What was recorded before is safe; make room, and go on from there.");
    }

    @Override
    public synchronized void close() {
        try {
            connection.close();
        } catch (SQLException | SalvoException e) {
            // All that matters was synced, or its failure reported.
        }
        if (file != null) {
            file.release();
        }
    }
}
