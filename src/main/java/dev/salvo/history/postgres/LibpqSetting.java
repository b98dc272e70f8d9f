package dev.salvo.history.postgres;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A connection setting of libpq, and what it becomes for the JDBC driver, which ignores names that it does not know.
 *
 * @param variable the environment variable that gives the setting's default, or "" for none
 * @param property the driver's name for the setting, or "" if the values that salvo accepts need nothing of the driver
 * @param translation gives the driver's value, or nothing if salvo cannot honour libpq's value
 * @param advice a sentence for the message that refuses a value
 */
record LibpqSetting(
        String name, String variable, String property, Function<String, Optional<String>> translation, String advice) {

    /** Those of libpq 18, but for host, port and dbname, which {@link StoreUrl} makes into the address. */
    static final List<LibpqSetting> ALL = List.of(
            passed("user", "PGUSER", "user"),
            passed("password", "PGPASSWORD", "password"),
            passed("options", "PGOPTIONS", "options"),
            passed("sslmode", "PGSSLMODE", "sslmode"),
            passed("sslcert", "PGSSLCERT", "sslcert"),
            passed("sslkey", "PGSSLKEY", "sslkey"),
            passed("sslpassword", "", "sslpassword"),
            passed("sslrootcert", "PGSSLROOTCERT", "sslrootcert"),
            passed("require_auth", "PGREQUIREAUTH", "requireAuth"),
            passed("krbsrvname", "PGKRBSRVNAME", "kerberosServerName"),
            passed("gsslib", "PGGSSLIB", "gsslib"),
            oneOf("channel_binding", "PGCHANNELBINDING", "channelBinding", "disable", "prefer", "require"),
            oneOf("gssencmode", "PGGSSENCMODE", "gssEncMode", "disable", "prefer", "require"),
            oneOf("sslnegotiation", "PGSSLNEGOTIATION", "sslNegotiation", "postgres", "direct"),
            mapped("requiressl", "PGREQUIRESSL", "sslmode", Map.of("0", "prefer", "1", "require")),
            mapped("keepalives", "", "tcpKeepAlive", Map.of("0", "false", "1", "true")),
            mapped(
                    "load_balance_hosts",
                    "PGLOADBALANCEHOSTS",
                    "loadBalanceHosts",
                    Map.of("disable", "false", "random", "true")),
            mapped(
                    "target_session_attrs",
                    "PGTARGETSESSIONATTRS",
                    "targetServerType",
                    Map.of(
                            "any",
                            "any",
                            "read-write",
                            "primary",
                            "primary",
                            "primary",
                            "read-only",
                            "secondary",
                            "standby",
                            "secondary",
                            "prefer-standby",
                            "preferSecondary")),
            new LibpqSetting(
                    "connect_timeout",
                    "PGCONNECT_TIMEOUT",
                    "connectTimeout",
                    value -> Optional.of(value).filter(text -> text.matches("\\d{1,6}")),
                    "Give whole seconds."),
            // The driver behaves as these values ask, and cannot be told otherwise.
            oneOf("ssl_min_protocol_version", "PGSSLMINPROTOCOLVERSION", "", "TLSv1", "TLSv1.1", "TLSv1.2"),
            oneOf("ssl_max_protocol_version", "PGSSLMAXPROTOCOLVERSION", "", "TLSv1.3"),
            oneOf("min_protocol_version", "PGMINPROTOCOLVERSION", "", "3.0"),
            oneOf("max_protocol_version", "PGMAXPROTOCOLVERSION", "", "3.0", "3.2", "latest"),
            oneOf("sslcertmode", "PGSSLCERTMODE", "", "allow"),
            oneOf("sslsni", "PGSSLSNI", "", "1"),
            oneOf("gssdelegation", "PGGSSDELEGATION", "", "0"),
            oneOf("replication", "", "", "0", "false", "no", "off"),
            // salvo names its sessions, speaks UTF-8 over TCP, and finds a dead server by socketTimeout.
            withoutEffect("application_name", "PGAPPNAME"),
            withoutEffect("fallback_application_name", ""),
            withoutEffect("client_encoding", "PGCLIENTENCODING"),
            withoutEffect("requirepeer", "PGREQUIREPEER"),
            withoutEffect("sslcompression", "PGSSLCOMPRESSION"),
            withoutEffect("keepalives_idle", ""),
            withoutEffect("keepalives_interval", ""),
            withoutEffect("keepalives_count", ""),
            withoutEffect("tcp_user_timeout", ""),
            refused("hostaddr", "PGHOSTADDR", "Give the address as the URL's host."),
            refused("service", "PGSERVICE", "Write the service's settings into the URL."),
            // The driver reads PGPASSFILE by itself.
            refused("passfile", "", "Name the file in PGPASSFILE."),
            refused("sslcrl", "PGSSLCRL", "salvo reads no revocation lists."),
            refused("sslcrldir", "PGSSLCRLDIR", "salvo reads no revocation lists."),
            refused("sslkeylogfile", "", "salvo logs no TLS keys."),
            refused("scram_client_key", "", "Give a password."),
            refused("scram_server_key", "", "Give a password."),
            refused("oauth_issuer", "", "salvo has no OAuth."),
            refused("oauth_client_id", "", "salvo has no OAuth."),
            refused("oauth_client_secret", "", "salvo has no OAuth."),
            refused("oauth_scope", "", "salvo has no OAuth."));

    private static LibpqSetting passed(String name, String variable, String property) {
        return new LibpqSetting(name, variable, property, Optional::of, "");
    }

    private static LibpqSetting withoutEffect(String name, String variable) {
        return passed(name, variable, "");
    }

    private static LibpqSetting oneOf(String name, String variable, String property, String... values) {
        List<String> accepted = List.of(values);
        return new LibpqSetting(
                name, variable, property, value -> Optional.of(value).filter(accepted::contains), accepts(accepted));
    }

    private static LibpqSetting mapped(String name, String variable, String property, Map<String, String> values) {
        return new LibpqSetting(
                name,
                variable,
                property,
                value -> Optional.ofNullable(values.get(value)),
                accepts(values.keySet().stream().sorted().toList()));
    }

    private static LibpqSetting refused(String name, String variable, String advice) {
        return new LibpqSetting(name, variable, "", value -> Optional.empty(), advice);
    }

    private static String accepts(List<String> values) {
        return "salvo accepts only: " + String.join(", ", values) + ".";
    }
}
