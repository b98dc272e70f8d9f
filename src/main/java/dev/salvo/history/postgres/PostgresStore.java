package dev.salvo.history.postgres;

import static java.util.Objects.requireNonNull;

import dev.salvo.history.store.Jdbc;
import dev.salvo.history.store.Schema;
import dev.salvo.history.store.Store;
import dev.salvo.system.Bytes;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.net.UnknownHostException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ThreadLocalRandom;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** A connection to salvo's schema in PostgreSQL. A failure is final here; {@link ReconnectingStore} retries. */
public final class PostgresStore implements Store {
    /** Kept in a field, since a logger that is garbage-collected loses its level. */
    private static final Logger DRIVER_LOG = Logger.getLogger("org.postgresql");

    private static final String SCHEMA = "currentSchema";

    /** The URL may change these. A schema of its own keeps salvo clear of another program's Spring Batch tables. */
    private static final Map<String, String> DEFAULTS =
            Map.of(SCHEMA, "salvo", "connectTimeout", "10", "socketTimeout", "60", "tcpKeepAlive", "true");

    /** These make the server drop a vanished client's locks within a minute, and make every commit durable. */
    private static final String SESSION_SETTINGS = """
            SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3;
            SET tcp_user_timeout = 60000; SET default_transaction_isolation = 'read committed';
            SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'""";

    /** "salvo" in ASCII. */
    private static final long MIGRATION_LOCK = 0x73616c766fL;

    private final StoreUrl url;
    private final Properties properties;
    private final String schema;
    private final String sessionName;
    private Connection connection;
    private boolean inTransaction;

    private PostgresStore(StoreUrl url) throws SQLException {
        DRIVER_LOG.setLevel(Level.OFF);
        this.url = url;
        this.sessionName =
                "salvo " + Long.toHexString(ThreadLocalRandom.current().nextLong());
        this.properties = url.properties();
        DEFAULTS.forEach(properties::putIfAbsent);
        this.schema = checkedSchema(properties.getProperty(SCHEMA));
        // The driver would send the schema at login, where a pooler refuses or drops it.
        properties.remove(SCHEMA);
        properties.setProperty("ApplicationName", sessionName);
        this.connection = connect();
    }

    /** Connects, and makes or updates the tables if need be. */
    public static PostgresStore open(StoreUrl url) {
        PostgresStore store;
        try {
            store = new PostgresStore(url);
        } catch (SQLException e) {
            throw SalvoException.systemError("cannot connect to " + url + ": " + reason(e)
                    + ". Check the server, and SALVO_STORE_URL or store.url in salvo.yaml.");
        }
        try {
            store.transaction(store::migrate);
            return store;
        } catch (RuntimeException e) {
            store.close();
            throw e;
        }
    }

    private Connection connect() throws SQLException {
        Connection fresh = new org.postgresql.Driver().connect(url.forDriver(), properties);
        try (Statement statement = requireNonNull(fresh).createStatement()) {
            ServerCheck.verify(fresh, url, properties);
            statement.execute("SET search_path = '" + schema + "'; " + SESSION_SETTINGS);
            return fresh;
        } catch (SQLException e) {
            fresh.close();
            throw e;
        }
    }

    private boolean migrate(Connection connection) throws SQLException {
        if (hasTables() && Schema.CURRENT.isReachedBy(this)) {
            return false;
        }
        Jdbc.query(connection, row -> true, "SELECT pg_advisory_xact_lock(?)", MIGRATION_LOCK);
        // Not IF NOT EXISTS, which needs the right to create a schema even where it exists.
        if (!Jdbc.test(connection, "EXISTS (SELECT FROM pg_namespace WHERE nspname = ?)", schema)) {
            Jdbc.update(connection, "CREATE SCHEMA " + schema);
        }
        Schema.CURRENT.migrate(this, !hasTables());
        return true;
    }

    private boolean hasTables() throws SQLException {
        return Jdbc.test(
                connection,
                "EXISTS (SELECT FROM pg_tables WHERE schemaname = ? AND tablename = 'salvo_schema')",
                schema);
    }

    private static String checkedSchema(String schema) {
        if (!schema.matches("[a-z_][a-z0-9_]{0,62}")) {
            throw new UsageException(SCHEMA + " in the store's URL must be one name of small letters, digits and _.");
        }
        return schema;
    }

    /** Different for every store, and the same after {@link #reconnect}. */
    public String sessionName() {
        return sessionName;
    }

    /** Also ends the old session, which still has its locks if the server has not noticed that it was lost. */
    public synchronized void reconnect() throws SQLException {
        close();
        connection = connect();
        Jdbc.query(
                connection,
                row -> true,
                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity"
                        + " WHERE application_name = ? AND pid <> pg_backend_pid()",
                sessionName);
    }

    synchronized boolean isInTransaction() {
        return inTransaction;
    }

    /** A transaction that throws the driver's own exception, so that the caller can retry. */
    public synchronized <T> T attempt(Work<T> work) throws SQLException {
        boolean isOutermost = !inTransaction;
        inTransaction = true;
        try {
            return isOutermost ? Jdbc.run(connection, work) : work.run(connection);
        } catch (RuntimeException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof SQLException wrapped) {
                    throw wrapped;
                }
            }
            throw e;
        } finally {
            inTransaction = !isOutermost;
        }
    }

    @Override
    public <T> T transaction(Work<T> work) {
        try {
            return attempt(work);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    public SalvoException failure(SQLException cause) {
        return new SalvoException(ExitStatus.SYSTEM_ERROR, "cannot use " + url + ": " + reason(cause), cause);
    }

    static String reason(SQLException failure) {
        String words = failure.getCause() instanceof UnknownHostException
                ? "unknown host"
                : SalvoException.reason(failure).lines().findFirst().orElse("");
        return Bytes.printable(words.replaceFirst("^(FATAL|ERROR): ", "").replaceFirst("\\.$", ""));
    }

    @Override
    public DataSource dataSource() {
        return new SingleConnectionDataSource() {
            @Override
            public Connection getConnection() {
                if (!Thread.holdsLock(PostgresStore.this)) {
                    throw new IllegalStateException("a query outside a transaction would not survive an outage");
                }
                return connection;
            }

            @Override
            public boolean shouldClose(Connection borrowed) {
                return false;
            }
        };
    }

    @Override
    public String databaseType() {
        return "POSTGRES";
    }

    @Override
    public String name() {
        return url.toString();
    }

    @Override
    public SalvoException damaged(String evidence) {
        return SalvoException.systemError(
                "in " + url + ", " + evidence + ". `salvo prune RUN` deletes that run alone.");
    }

    @Override
    public boolean isDurable() {
        return true;
    }

    /** Every commit is synchronous. */
    @Override
    public void sync() {}

    @Override
    public synchronized void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            // All that matters was committed, or its failure reported.
        }
    }
}
