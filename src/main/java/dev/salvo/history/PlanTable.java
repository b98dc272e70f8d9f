package dev.salvo.history;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.salvo.history.store.Jdbc;
import dev.salvo.history.store.Schema;
import dev.salvo.history.store.Store;
import dev.salvo.plan.Plan;
import dev.salvo.plan.PlanFormat;
import dev.salvo.system.SalvoException;
import java.util.List;

/** The plans in a store. */
final class PlanTable {
    private PlanTable() {}

    static void save(Store store, String runId, Plan plan) {
        byte[] json = PlanFormat.JSON.write(plan).getBytes(US_ASCII);
        store.transaction(connection -> Jdbc.update(
                connection,
                "INSERT INTO SALVO_RUN (RUN_ID, PLAN_FORMAT, PLAN) VALUES (?, ?, ?)",
                runId,
                PlanFormat.JSON.version(),
                json));
    }

    static void replace(Store store, String runId, Plan plan) {
        byte[] json = PlanFormat.JSON.write(plan).getBytes(US_ASCII);
        store.transaction(connection -> Jdbc.update(
                connection,
                "UPDATE SALVO_RUN SET PLAN_FORMAT = ?, PLAN = ? WHERE RUN_ID = ?",
                PlanFormat.JSON.version(),
                json,
                runId));
    }

    static Plan load(Store store, String runId) {
        @SuppressWarnings("ArrayRecordComponent") // Never compared.
        record Stored(int format, byte[] json) {}
        List<Stored> found = store.transaction(connection -> Jdbc.query(
                connection,
                row -> new Stored(row.getInt(1), row.getBytes(2)),
                "SELECT PLAN_FORMAT, PLAN FROM SALVO_RUN WHERE RUN_ID = ?",
                runId));
        if (found.isEmpty()) {
            throw SalvoException.systemError(store.name() + " does not hold run " + runId
                    + "; it has been replaced since. Give the original command again.");
        }
        if (found.get(0).format > PlanFormat.JSON.version()) {
            throw Schema.tooNew("run " + runId);
        }
        try {
            return PlanFormat.JSON.read(new String(found.get(0).json, US_ASCII));
        } catch (IllegalArgumentException e) {
            throw store.damaged("the plan of run " + runId + " cannot be read");
        }
    }

    /** Oldest first. */
    static List<String> runIds(Store store) {
        List<String> ids = store.transaction(connection ->
                Jdbc.query(connection, row -> row.getString(1), "SELECT RUN_ID FROM SALVO_RUN ORDER BY RUN_ID"));
        // They become names in the history folder.
        if (!ids.stream().allMatch(RunSummary::isId)) {
            throw store.damaged("it names a run that cannot exist");
        }
        return ids;
    }
}
