package dev.salvo.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.history.postgres.PostgresStore;
import dev.salvo.history.postgres.StoreUrl;
import dev.salvo.history.store.Jdbc;
import dev.salvo.system.SalvoException;
import dev.salvo.testing.PostgresServer;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Poolers, libpq's settings and the server's version. */
@Tag("postgres")
class PostgresConnectionIT {
    @RegisterExtension
    static PostgresServer server = new PostgresServer();

    @RegisterExtension
    Sandbox box = new Sandbox();

    private static boolean holds(String url, Map<String, String> environment, String condition) {
        try (PostgresStore store = PostgresStore.open(new StoreUrl(url, environment))) {
            return store.transaction(connection -> Jdbc.test(connection, condition));
        }
    }

    private static void assertRefused(String url, Map<String, String> environment, String reason) {
        assertThatThrownBy(() -> holds(url, environment, "TRUE"))
                .isInstanceOf(SalvoException.class)
                .hasMessageContaining(reason)
                .hasMessageNotContaining(PostgresServer.PASSWORD);
    }

    @Test
    void aRunIsResumedThroughAPoolerInSessionMode() throws IOException {
        String database = server.newDatabase();
        box.environment.put("SALVO_STORE_URL", PostgresServer.url(server.startPooler("session"), database));
        box.salvo("run", "test -e go && echo {}", ":::", "a").exited(1);
        box.write("go", "");
        String id =
                server.query(database, "SELECT RUN_ID FROM salvo.SALVO_SUMMARY").get(0);
        box.salvo("resume", id).exited(0).printed("a\n");
        assertThat(server.query(database, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'"))
                .isEmpty();
    }

    @Test
    void aPoolerInTransactionModeIsRefused() throws IOException {
        String database = server.newDatabase();
        assertRefused(PostgresServer.url(server.startPooler("transaction"), database), Map.of(), "pool_mode = session");
    }

    @Test
    void demandsForProtectionAreKept() throws IOException {
        String url = PostgresServer.url(server.port(), server.newDatabase());
        assertRefused(url, Map.of("PGSSLMODE", "verify-full"), "does not support SSL");
        assertRefused(url, Map.of("PGSSLMODE", "requir"), "sslmode");
        assertRefused(url, Map.of("PGREQUIRESSL", "1"), "does not support SSL");
        assertRefused(url + "?channel_binding=require", Map.of(), "inding");
        assertRefused(url + "?require_auth=md5", Map.of(), "uthentication");
        assertRefused(url + "?gssencmode=require", Map.of(), "cannot connect");
        assertThat(holds(url + "?gssencmode=prefer&require_auth=scram-sha-256", Map.of(), "TRUE"))
                .isTrue();

        String certificate = server.enableTls("server").toString();
        String encrypted = "ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()";
        assertThat(holds(url + "?channel_binding=require", Map.of(), encrypted)).isTrue();
        assertThat(holds(url, Map.of("PGSSLMODE", "disable"), encrypted)).isFalse();
        assertThat(holds(url, Map.of("PGSSLMODE", "verify-full", "PGSSLROOTCERT", certificate), encrypted))
                .isTrue();
        server.enableTls("impostor");
        assertRefused(url + "?sslmode=require", Map.of("PGSSLROOTCERT", certificate), "valid certification path");
        assertRefused(url + "?sslrootcert=system", Map.of(), "valid certification path");
    }

    @Test
    void theKindOfServerAndItsOptionsAreHonoured() {
        String url = PostgresServer.url(server.port(), server.newDatabase());
        assertRefused(url + "?target_session_attrs=standby", Map.of(), "Could not find a server");
        assertThat(holds(
                        url + "?target_session_attrs=read-write",
                        Map.of("PGOPTIONS", "-c work_mem=7MB -c search_path=public"),
                        "current_setting('work_mem') = '7MB' AND current_schema = 'salvo'"))
                .isTrue();
    }

    @Test
    void anOldServerIsRefused() throws IOException {
        String database = server.newDatabase();
        try (ServerSocket relay = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            inBackground(() -> {
                try (Socket client = relay.accept();
                        Socket real = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
                    inBackground(() -> copyAsVersion11(client, real));
                    copyAsVersion11(real, client);
                } catch (IOException e) {
                    throw new AssertionError(e);
                }
            });
            assertRefused(
                    PostgresServer.url(relay.getLocalPort(), database) + "?sslmode=disable",
                    Map.of(),
                    "salvo needs 12 or later");
        }
    }

    private static void inBackground(Runnable work) {
        new Thread(work).start();
    }

    private static void copyAsVersion11(Socket from, Socket to) {
        byte[] buffer = new byte[65536];
        try {
            for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
                String text =
                        new String(buffer, 0, count, ISO_8859_1).replaceAll("(?<=server_version\\x00)\\d\\d", "11");
                to.getOutputStream().write(text.getBytes(ISO_8859_1));
            }
        } catch (IOException closed) {
            // The other direction has ended.
        }
    }
}
