package dev.salvo.history.postgres;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.postgresql.Driver;
import org.postgresql.PGConnection;

/** Refuses a server that is too old, and a pooler that would hand salvo's locks to other clients. */
final class ServerCheck {
    /** The newest feature that salvo uses is the setting tcp_user_timeout. Identity columns need 10. */
    private static final int OLDEST_VERSION = 12;

    /** The addresses whose pooling has passed. The test costs a second connection, so a process makes it once. */
    private static final Set<String> PASSED = ConcurrentHashMap.newKeySet();

    private ServerCheck() {}

    /** Call this before changing any setting, which a shared session would pass on to other clients. */
    static void verify(Connection connection, StoreUrl url, Properties properties) throws SQLException {
        DatabaseMetaData server = connection.getMetaData();
        if (server.getDatabaseMajorVersion() < OLDEST_VERSION) {
            throw new SQLException("the server is PostgreSQL " + server.getDatabaseProductVersion()
                    + ", and salvo needs " + OLDEST_VERSION + " or later");
        }
        if (!PASSED.contains(url.forDriver()) && sharesSessions(connection, url, properties)) {
            throw new SQLException("a pooler shares its sessions among clients, so two salvos could hold one run's"
                    + " lock. Use pool_mode = session, or the server's own port");
        }
        PASSED.add(url.forDriver());
    }

    private static boolean sharesSessions(Connection connection, StoreUrl url, Properties properties)
            throws SQLException {
        int process = serverProcess(connection);
        // A pooler announces a process id of its own making at login.
        if (process == connection.unwrap(PGConnection.class).getBackendPID()) {
            return false;
        }
        Properties impatient = (Properties) properties.clone();
        impatient.setProperty("socketTimeout", "2");
        try (Connection second = requireNonNull(new Driver().connect(url.forDriver(), impatient))) {
            if (serverProcess(second) == process) {
                return true;
            }
        } catch (SQLException poolIsFull) {
            // Then the pooler has not lent out the first connection's session, idle as it is.
        }
        return serverProcess(connection) != process;
    }

    private static int serverProcess(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT pg_backend_pid()")) {
            row.next();
            return row.getInt(1);
        }
    }
}
