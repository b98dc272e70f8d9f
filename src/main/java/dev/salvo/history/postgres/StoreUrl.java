package dev.salvo.history.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.system.Bytes;
import dev.salvo.system.Durations;
import dev.salvo.system.UsageException;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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

    private static final String PATIENCE = "patience";

    private final String address;
    private final Properties properties = new Properties();

    /** Parses a URL. {@code otherPassword} is used if the URL has none. */
    public StoreUrl(String text, Optional<String> otherPassword) {
        Matcher url = SHAPE.matcher(text.strip());
        if (!url.matches()) {
            throw malformed();
        }
        String database = Objects.requireNonNullElse(url.group("database"), "");
        address = "postgresql://" + url.group("servers") + "/" + database;
        otherPassword.ifPresent(password -> properties.setProperty("password", password));
        for (String part : List.of("user", "password")) {
            if (url.group(part) != null && !url.group(part).isEmpty()) {
                properties.setProperty(part, decoded(url.group(part), false));
            }
        }
        for (String option :
                Objects.requireNonNullElse(url.group("options"), "").split("&", -1)) {
            if (!option.isEmpty()) {
                addOption(option, url.group("jdbc") != null);
            }
        }
    }

    private void addOption(String text, boolean plusIsSpace) {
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
        properties.setProperty(name, decoded(value, plusIsSpace));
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
