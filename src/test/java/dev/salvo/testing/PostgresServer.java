package dev.salvo.testing;

import dev.salvo.system.PrivateFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A test class's own PostgreSQL, on loopback and in a temporary folder. Register it in a static field, and tag the
 * class {@code postgres}.
 */
public final class PostgresServer implements BeforeAllCallback, AfterAllCallback {
    public static final String PASSWORD = "hunter2hunter2";

    private static final boolean IS_ROOT = System.getProperty("user.name").equals("root");

    private final AtomicInteger databases = new AtomicInteger();
    private final List<Running> poolers = new ArrayList<>();
    private Path folder;
    private int port;

    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
        folder = Files.createTempDirectory("salvo-postgres");
        port = freePort();
        Files.writeString(folder.resolve("password"), PASSWORD);
        if (IS_ROOT) {
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
        }
        run(
                "initdb",
                "-D",
                "data",
                "-U",
                "admin",
                "--pwfile=password",
                "--auth=scram-sha-256",
                "--no-sync",
                "--no-locale",
                "-E",
                "UTF8");
        start();
        query("postgres", "CREATE ROLE ann LOGIN PASSWORD '" + PASSWORD + "'");
    }

    private static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    /** Starts PgBouncer before this server, with the given pool_mode, and returns its port. */
    public int startPooler(String mode) throws IOException {
        int poolerPort = freePort();
        String name = "pooler" + poolerPort;
        Files.writeString(folder.resolve("users"), "\"ann\" \"" + PASSWORD + "\"\n");
        Files.write(
                folder.resolve(name + ".ini"),
                List.of(
                        "[databases]",
                        "* = host=127.0.0.1 port=" + port,
                        "[pgbouncer]",
                        "listen_addr = 127.0.0.1",
                        "listen_port = " + poolerPort,
                        "unix_socket_dir =",
                        "auth_type = scram-sha-256",
                        "auth_file = users",
                        "pool_mode = " + mode,
                        IS_ROOT ? "user = nobody" : ""));
        String program = Files.exists(Path.of("/usr/sbin/pgbouncer")) ? "/usr/sbin/pgbouncer" : "pgbouncer";
        Running pooler = new Running(
                new ProcessBuilder(program, name + ".ini").directory(folder.toFile()), folder.resolve(name));
        poolers.add(pooler);
        pooler.awaitStderr("process up");
        return poolerPort;
    }

    /** Restarts the server with a new self-signed certificate for 127.0.0.1, and returns the certificate's file. */
    public Path enableTls(String name) {
        Path certificate = folder.resolve(name + ".crt");
        Path key = folder.resolve(name + ".key");
        run(
                "openssl",
                "req",
                "-x509",
                "-nodes",
                "-newkey",
                "ec",
                "-pkeyopt",
                "ec_paramgen_curve:P-256",
                "-subj",
                "/CN=" + name,
                "-addext",
                "subjectAltName=IP:127.0.0.1",
                "-out",
                certificate.toString(),
                "-keyout",
                key.toString());
        query("postgres", "ALTER SYSTEM SET ssl_cert_file = '" + certificate + "'");
        query("postgres", "ALTER SYSTEM SET ssl_key_file = '" + key + "'");
        query("postgres", "ALTER SYSTEM SET ssl = on");
        stop();
        start();
        return certificate;
    }

    public void start() {
        String options = "-p " + port + " -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off";
        run("pg_ctl", "start", "-D", "data", "-w", "-l", "log", "-o", options);
    }

    /** As in a crash: nobody is told, and the next start has to recover. */
    public void stop() {
        run("pg_ctl", "stop", "-D", "data", "-w", "-m", "immediate");
    }

    public boolean isUp() {
        return Files.exists(folder.resolve("data/postmaster.pid"));
    }

    public int port() {
        return port;
    }

    /** Returns the name of an empty database. Its owner, as in {@link #url}, is no superuser. */
    public String newDatabase() {
        if (!isUp()) {
            // An earlier test has ended in an outage.
            start();
        }
        String name = "db" + databases.incrementAndGet();
        query("postgres", "CREATE DATABASE " + name + " OWNER ann");
        return name;
    }

    public static String url(int port, String database) {
        return "postgresql://ann:" + PASSWORD + "@127.0.0.1:" + port + "/" + database;
    }

    /** The first column of each row, asked as the superuser. */
    public List<String> query(String database, String sql) {
        String url = "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?currentSchema=salvo";
        try (Connection connection = DriverManager.getConnection(url, "admin", PASSWORD);
                Statement statement = connection.createStatement()) {
            List<String> cells = new ArrayList<>();
            if (statement.execute(sql)) {
                ResultSet rows = statement.getResultSet();
                while (rows.next()) {
                    cells.add(rows.getString(1));
                }
            }
            return cells;
        } catch (SQLException e) {
            throw new AssertionError(sql, e);
        }
    }

    /** PostgreSQL refuses to run as root. */
    private void run(String program, String... arguments) {
        List<String> command = new ArrayList<>(IS_ROOT ? List.of("runuser", "-u", "nobody", "--") : List.of());
        command.add(locate(program));
        command.addAll(List.of(arguments));
        new Running(new ProcessBuilder(command).directory(folder.toFile()), folder.resolve(program))
                .finish()
                .exited(0);
    }

    /** Debian keeps the server's programs off the PATH. */
    private static String locate(String program) {
        try (Stream<Path> versions = Files.list(Path.of("/usr/lib/postgresql"))) {
            return versions.map(version -> version.resolve("bin").resolve(program))
                    .filter(Files::isExecutable)
                    .map(Path::toString)
                    .max(Comparator.naturalOrder())
                    .orElse(program);
        } catch (IOException notDebian) {
            return program;
        }
    }

    @Override
    public void afterAll(ExtensionContext context) {
        poolers.forEach(pooler -> pooler.signal("KILL").finish());
        if (isUp()) {
            stop();
        }
        PrivateFiles.deleteQuietly(folder);
    }
}
