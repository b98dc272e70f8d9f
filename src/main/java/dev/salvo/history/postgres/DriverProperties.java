package dev.salvo.history.postgres;

import dev.salvo.system.Bytes;
import dev.salvo.system.Spelling;
import dev.salvo.system.UsageException;
import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import org.postgresql.PGProperty;

/**
 * Turns a URL's options and libpq's variables into the JDBC driver's properties, or refuses them. No message quotes a
 * value or an unknown option, since either may be a piece of a password that was not escaped.
 */
final class DriverProperties {
    private static final String SSL_MODE = "sslmode";

    /** A typing error in one of these names would leave the connection less protected than was meant. */
    private static final Set<String> PROTECTIVE_VARIABLES =
            Set.of("PGSSLMODE", "PGREQUIRESSL", "PGSSLROOTCERT", "PGCHANNELBINDING", "PGREQUIREAUTH", "PGGSSENCMODE");

    private final Map<String, String> options;
    private final Map<String, String> environment;
    private final Properties properties = new Properties();

    private DriverProperties(Map<String, String> options, Map<String, String> environment) {
        this.options = options;
        this.environment = environment;
    }

    static Properties of(Map<String, String> options, Map<String, String> environment, boolean isJdbcForm) {
        DriverProperties result = new DriverProperties(options, environment);
        result.addOptions();
        result.applySslFlag();
        boolean hasDriversSslMode = isJdbcForm && result.properties.containsKey(SSL_MODE);
        result.addVariables();
        result.refuseMisspeltVariables();
        result.applyRootCertificate(hasDriversSslMode);
        if ("direct".equals(result.properties.getProperty("sslNegotiation"))) {
            result.demandTls("sslnegotiation=direct", "require");
        }
        return result.properties;
    }

    /** Refuses a name that neither libpq, the driver nor salvo knows. {@code position} counts from 1. */
    static void checkName(String name, int position) {
        Set<String> known = new TreeSet<>(List.of(StoreUrl.PATIENCE, "host", "port", "dbname"));
        LibpqSetting.ALL.forEach(setting -> known.add(setting.name()));
        for (PGProperty property : PGProperty.values()) {
            known.add(property.getName());
        }
        if (!known.contains(name)) {
            String advice = Spelling.closest(name.toLowerCase(Locale.ROOT), known)
                    .map(closest -> "Did you mean " + closest + "?")
                    .orElse("Remove it, or write & as %26 if it is part of a password.");
            throw new UsageException("option " + position + " after the ? in the store's URL is unknown to libpq,"
                    + " the JDBC driver and salvo. " + advice);
        }
    }

    private void addOptions() {
        properties.putAll(options);
        for (LibpqSetting setting : LibpqSetting.ALL) {
            String value = options.get(setting.name());
            if (value == null || setting.name().equals(setting.property())) {
                continue;
            }
            properties.remove(setting.name());
            if (!value.isEmpty() || !setting.property().isEmpty()) {
                String translated = setting.translation()
                        .apply(value)
                        .orElseThrow(() -> new UsageException(
                                "cannot honour " + setting.name() + " in the store's URL. " + setting.advice()));
                if (!setting.property().isEmpty()) {
                    Object other = properties.setProperty(setting.property(), translated);
                    if (other != null && !other.equals(translated)) {
                        throw new UsageException(setting.name() + " and " + setting.property()
                                + " in the store's URL disagree. Remove one.");
                    }
                }
            }
        }
    }

    /** The driver reads any other value of {@code ssl} as false, and lets a weaker sslmode override true. */
    private void applySslFlag() {
        String flag = options.getOrDefault("ssl", "false");
        if (flag.isEmpty() || flag.equalsIgnoreCase("true")) {
            demandTls("ssl=true", "verify-full");
        } else if (!flag.equalsIgnoreCase("false")) {
            throw new UsageException("ssl in the store's URL must be true or false. Did you mean sslmode?");
        }
    }

    private void demandTls(String demand, String defaultMode) {
        properties.putIfAbsent(SSL_MODE, defaultMode);
        if (List.of("disable", "allow", "prefer").contains(sslMode())) {
            throw new UsageException(demand + " demands TLS for the store, but sslmode does not. Set sslmode="
                    + defaultMode + " in the store's URL.");
        }
    }

    private String sslMode() {
        return properties.getProperty(SSL_MODE, "").toLowerCase(Locale.ROOT);
    }

    private boolean isUnset(LibpqSetting setting) {
        return !options.containsKey(setting.name()) && !properties.containsKey(setting.property());
    }

    private void addVariables() {
        for (LibpqSetting setting : LibpqSetting.ALL) {
            String value = setting.variable().isEmpty() ? "" : environment.getOrDefault(setting.variable(), "");
            if (!value.isEmpty() && isUnset(setting)) {
                String translated = setting.translation()
                        .apply(value)
                        .orElseThrow(() -> new UsageException("cannot honour " + setting.variable() + " for the store. "
                                + setting.advice() + " If the variable is meant for the tasks alone, add "
                                + overridingOption(setting) + " to the options of the store's URL."));
                if (!setting.property().isEmpty()) {
                    properties.setProperty(setting.property(), translated);
                }
            }
        }
    }

    /** {@link #addOptions} takes an empty value only for a setting that the driver does not need. */
    private static String overridingOption(LibpqSetting setting) {
        return setting.property().isEmpty() ? "an empty " + setting.name() + "=" : setting.name() + "=VALUE";
    }

    private void refuseMisspeltVariables() {
        List<String> known =
                LibpqSetting.ALL.stream().map(LibpqSetting::variable).toList();
        for (String name : environment.keySet()) {
            if (!name.startsWith("PG") || known.contains(name)) {
                continue;
            }
            String meant = Spelling.closest(name.replace("_", ""), known).orElse("");
            for (LibpqSetting setting : LibpqSetting.ALL) {
                if (PROTECTIVE_VARIABLES.contains(meant) && setting.variable().equals(meant) && isUnset(setting)) {
                    throw new UsageException(
                            "the variable " + Bytes.printable(name) + " has no effect on the store. Did you mean "
                                    + meant + "? If not, set " + setting.name() + " in the store's URL.");
                }
            }
        }
    }

    /** Unlike the driver, libpq verifies the server under sslmode=require whenever it has a root certificate. */
    private void applyRootCertificate(boolean hasDriversSslMode) {
        String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
        String root = properties.getProperty("sslrootcert", home + "/.postgresql/root.crt");
        if (root.equals("system")) {
            properties.putIfAbsent(SSL_MODE, "verify-full");
            if (!sslMode().equals("verify-full")) {
                throw new UsageException("sslrootcert=system needs sslmode=verify-full in the store's URL.");
            }
            properties.putIfAbsent("sslfactory", "org.postgresql.ssl.DefaultJavaSSLFactory");
        } else if (sslMode().equals("require") && !hasDriversSslMode && new File(root).exists()) {
            properties.setProperty(SSL_MODE, "verify-ca");
            properties.setProperty("sslrootcert", root);
        }
    }
}
