package dev.salvo.history.store;

import dev.salvo.system.Resources;
import dev.salvo.system.SalvoException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/**
 * The database's tables, and the steps that bring an older store up to date. A released step is never edited.
 *
 * @param steps for each version from 1, the scripts on the class path that lead to it; {@code {type}} stands for the
 *     kind of database, and a script whose name ends in {@code -postgresql.sql} is for that kind alone
 */
public record Schema(List<List<String>> steps) {
    public static final Schema CURRENT = new Schema(List.of(
            List.of(
                    "/org/springframework/batch/core/schema-{type}.sql",
                    "/dev/salvo/history/V1__ledger.sql",
                    "/dev/salvo/history/V1__summaries-postgresql.sql"),
            List.of("/dev/salvo/history/V2__schedule-postgresql.sql")));

    /** Applies the missing steps. Unless {@code isNew} says that the database is empty, it must be salvo's. */
    public void migrate(Store store, boolean isNew) {
        store.transaction(connection -> {
            int version = isNew ? 0 : version(connection, store);
            if (version > steps.size()) {
                throw tooNew(store.name());
            }
            for (; version < steps.size(); version++) {
                for (String script : steps.get(version)) {
                    String type = store.databaseType().equals("H2") ? "h2" : "postgresql";
                    if (type.equals("postgresql") || !script.endsWith("-postgresql.sql")) {
                        run(connection, script.replace("{type}", type));
                    }
                }
                Jdbc.update(connection, "INSERT INTO SALVO_SCHEMA (VERSION) VALUES (?)", version + 1);
            }
            return version;
        });
    }

    public boolean isReachedBy(Store store) {
        return store.transaction(connection -> version(connection, store)) == steps.size();
    }

    private static int version(Connection connection, Store store) throws SQLException {
        try {
            return Jdbc.query(connection, row -> row.getInt(1), "SELECT MAX(VERSION) FROM SALVO_SCHEMA")
                    .get(0);
        } catch (SQLException noSuchTable) {
            if (!store.databaseType().equals("H2")) {
                throw noSuchTable;
            }
            throw foreign(store.name());
        }
    }

    private static void run(Connection connection, String script) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(Resources.text(Schema.class, script));
        }
    }

    public static SalvoException foreign(String name) {
        return SalvoException.systemError(
                name + " is not a salvo checkpoint. It was left as it is. Name a new file, or one that salvo made.");
    }

    public static SalvoException tooNew(String name) {
        return SalvoException.systemError(name + " was written by a newer salvo. Upgrade salvo to open it.");
    }
}
