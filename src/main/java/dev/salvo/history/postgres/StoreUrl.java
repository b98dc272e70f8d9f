package dev.salvo.history.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.system.Bytes;
import dev.salvo.system.Durations;
import dev.salvo.system.UsageException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The address of a PostgreSQL database, in JDBC's form or libpq's. It is taken apart here, so that no message from
 * the driver or salvo can quote the password.
 */
public final class StoreUrl {
    private static final String SERVER = "(?:[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::\\d{1,5})?";
    private static final Pattern SHAPE = Pattern.compile("(?<jdbc>jdbc:)?postgres(?:ql)?://"
            + "(?:(?<user>[^:/?]*)(?::(?<password>[^/?]*))?@)?"
            + "(?<servers>" + SERVER + "(?:," + SERVER + "){0,15})"
            + "(?:/(?<database>[^/?@&;=]*))?(?:\\?(?<options>.*))?");
    private static final Pattern OPTION = Pattern.compile("(\\w+)=(.*)");

    static final String PATIENCE = "patience";

    private final String address;
    private final Properties properties;

    /** Parses a URL. libpq's variables in {@code environment} supply what the URL leaves out. */
    public StoreUrl(String text, Map<String, String> environment) {
        Matcher url = SHAPE.matcher(text.strip());
        if (!url.matches()) {
            throw malformed();
        }
        boolean isJdbcForm = url.group("jdbc") != null;
        Map<String, String> options = new HashMap<>();
        for (String part : List.of("user", "password")) {
            if (url.group(part) != null && !url.group(part).isEmpty()) {
                options.put(part, decoded(url.group(part), false));
            }
        }
        int position = 0;
        for (String option :
                Objects.requireNonNullElse(url.group("options"), "").split("&", -1)) {
            if (!option.isEmpty()) {
                addOption(options, option, ++position, isJdbcForm);
            }
        }
        // JDBC's form has defaults of its own for the port, the database and the user.
        Map<String, String> variables = new HashMap<>(environment);
        variables.values().removeIf(String::isEmpty);
        if (isJdbcForm) {
            List.of("PGPORT", "PGDATABASE", "PGUSER").forEach(variables::remove);
        }
        address = "postgresql://" + servers(url, options, variables) + "/" + database(url, options, variables);
        properties = DriverProperties.of(options, variables, isJdbcForm);
    }

    private static String servers(Matcher url, Map<String, String> options, Map<String, String> variables) {
        String[] written = url.group("servers").split(",", -1);
        String[] hosts = options.getOrDefault("host", url.group("servers")).split(",", -1);
        List<String> writtenPorts = new ArrayList<>();
        for (String server : written) {
            writtenPorts.add(server.substring(withoutPort(server).length()).replace(":", ""));
        }
        String portList = String.join(",", writtenPorts);
        String[] ports = options.getOrDefault(
                        "port", portList.isEmpty() ? variables.getOrDefault("PGPORT", "") : portList)
                .split(",", -1);
        if (ports.length != 1 && ports.length != hosts.length) {
            throw new UsageException("port in the store's URL, or PGPORT, must give one port, or one for each host.");
        }
        List<String> servers = new ArrayList<>();
        for (int i = 0; i < hosts.length; i++) {
            String port = ports[ports.length == 1 ? 0 : i];
            String server = (options.containsKey("host") ? hosts[i] : withoutPort(hosts[i]))
                    + (port.isEmpty() ? "" : ":" + port);
            if (!server.matches(SERVER)) {
                throw new UsageException("host and port in the store's URL, and PGPORT, must be a host's name and a"
                        + " number. salvo cannot use a Unix socket.");
            }
            servers.add(server);
        }
        return String.join(",", servers);
    }

    private static String withoutPort(String server) {
        return server.replaceFirst(":\\d+$", "");
    }

    /** Percent-encoded, as the driver expects it. */
    private static String database(Matcher url, Map<String, String> options, Map<String, String> variables) {
        String written = Objects.requireNonNullElse(url.group("database"), "");
        if (!written.isEmpty() && !options.containsKey("dbname")) {
            // The driver reads + as a space, and libpq does not.
            return url.group("jdbc") == null ? written.replace("+", "%2B") : written;
        }
        String name = options.getOrDefault("dbname", variables.getOrDefault("PGDATABASE", ""));
        // Messages show the name, and a connection string in its place may hold a password.
        if (name.contains("=") || name.contains("://")) {
            throw new UsageException("dbname in the store's URL, or PGDATABASE, must be just a database's name.");
        }
        return URLEncoder.encode(name, UTF_8);
    }

    private static void addOption(Map<String, String> options, String text, int position, boolean plusIsSpace) {
        Matcher option = OPTION.matcher(text);
        if (!option.matches()) {
            throw malformed();
        }
        String name = option.group(1);
        String value = option.group(2);
        // The driver and the server quote values that they refuse, and these would be pieces of a mistyped URL.
        boolean isMistyped = value.contains("password=") || (value.contains("@") && !name.equals("user"));
        if (isMistyped && !name.endsWith("password")) {
            throw malformed();
        }
        DriverProperties.checkName(name, position);
        options.put(name, decoded(value, plusIsSpace));
    }

    private static String decoded(String text, boolean plusIsSpace) {
        try {
            return URLDecoder.decode(plusIsSpace ? text : text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException quotesTheText) {
            throw malformed();
        }
    }

    private static UsageException malformed() {
        return new UsageException("the store's URL (SALVO_STORE_URL, or store.url in salvo.yaml) is not of the form"
                + " postgresql://USER:PASSWORD@HOST:PORT/DATABASE or"
                + " jdbc:postgresql://HOST:PORT/DATABASE?user=USER&password=PASSWORD."
                + " In a password, write % as %25, / as %2F, ? as %3F and & as %26.");
    }

    /** Without user, password or options. */
    String forDriver() {
        return "jdbc:" + address;
    }

    /** How long a run waits out an outage: the one option that is salvo's own. */
    public Duration patience() {
        try {
            return Durations.parse(properties.getProperty(PATIENCE, "10m"));
        } catch (UsageException e) {
            throw new UsageException(PATIENCE + " in the store's URL: " + e.getMessage(), e);
        }
    }

    /** The user, the password and the options. */
    Properties properties() {
        return (Properties) properties.clone();
    }

    /** Safe for messages: it has no password. */
    @Override
    public String toString() {
        return Bytes.printable(address);
    }
}
