package dev.salvo.history.postgres;

import dev.salvo.history.store.Jdbc;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/**
 * One run's row in SALVO_SUMMARY, and the advisory lock that goes with it. The lock's key is the table's and the row's
 * number, so that no two runs share one, even in different schemas.
 */
public record SummaryRow(String runId) {
    /** The condition, on a row of the table, that some session has its lock. Looking takes no lock. */
    public static final String IS_LOCKED = """
            NUMBER::oid IN (SELECT objid FROM pg_locks WHERE locktype = 'advisory' AND granted AND objsubid = 2
                AND classid = 'SALVO_SUMMARY'::regclass
                AND database = (SELECT oid FROM pg_database WHERE datname = current_database()))""";

    /**
     * The statement's foreign keys are checked at its end, so the order of its parts is free. A fire time's instance may
     * also have executions of a run that died before its first task.
     */
    private static final String DELETE_BATCH_ROWS = """
            WITH doomed AS (SELECT JOB_EXECUTION_ID FROM BATCH_JOB_EXECUTION_PARAMS
                    WHERE PARAMETER_NAME = 'run' AND PARAMETER_VALUE = ?),
                params AS (DELETE FROM BATCH_JOB_EXECUTION_PARAMS WHERE JOB_EXECUTION_ID IN (TABLE doomed)),
                contexts AS (DELETE FROM BATCH_JOB_EXECUTION_CONTEXT WHERE JOB_EXECUTION_ID IN (TABLE doomed)),
                steps AS (DELETE FROM BATCH_STEP_EXECUTION WHERE JOB_EXECUTION_ID IN (TABLE doomed)
                    RETURNING STEP_EXECUTION_ID),
                step_contexts AS (DELETE FROM BATCH_STEP_EXECUTION_CONTEXT WHERE STEP_EXECUTION_ID IN (TABLE steps)),
                executions AS (DELETE FROM BATCH_JOB_EXECUTION WHERE JOB_EXECUTION_ID IN (TABLE doomed)
                    RETURNING JOB_INSTANCE_ID)
            DELETE FROM BATCH_JOB_INSTANCE i WHERE JOB_INSTANCE_ID IN (TABLE executions)
                AND NOT EXISTS (SELECT FROM BATCH_JOB_EXECUTION e
                    WHERE e.JOB_INSTANCE_ID = i.JOB_INSTANCE_ID AND e.JOB_EXECUTION_ID NOT IN (TABLE doomed))""";

    public void insert(Connection connection) throws SQLException {
        Jdbc.update(connection, "INSERT INTO SALVO_SUMMARY (RUN_ID) VALUES (?)", runId);
    }

    /** Until the session ends. False also if there is no such run. */
    public boolean tryLock(Connection connection) throws SQLException {
        return select(connection, "pg_try_advisory_lock(tableoid::int, NUMBER)");
    }

    public boolean isLocked(Connection connection) throws SQLException {
        return select(connection, IS_LOCKED);
    }

    public void setOwner(Connection connection, String owner) throws SQLException {
        update(connection, "OWNER = ?, COMMITS = 0, STOP_REQUESTED = FALSE", owner, runId);
    }

    /** None if the run has another owner by now, or is gone. */
    Optional<Long> commitsOf(Connection connection, String owner) throws SQLException {
        String sql = "SELECT COMMITS FROM SALVO_SUMMARY WHERE RUN_ID = ? AND OWNER = ?";
        return Jdbc.query(connection, row -> row.getLong(1), sql, runId, owner).stream()
                .findFirst();
    }

    void countCommit(Connection connection) throws SQLException {
        update(connection, "COMMITS = COMMITS + 1", runId);
    }

    public boolean setSummary(Connection connection, String json) throws SQLException {
        return update(connection, "SUMMARY = ?, WRITTEN = now()", json, runId);
    }

    public boolean requestStop(Connection connection) throws SQLException {
        return update(connection, "STOP_REQUESTED = TRUE", runId);
    }

    public boolean isStopRequested(Connection connection) throws SQLException {
        return select(connection, "STOP_REQUESTED");
    }

    /** Deletes all records of the run, unless another session has its lock. Returns whether it did. */
    public boolean delete(Connection connection) throws SQLException {
        if (!select(connection, "pg_try_advisory_xact_lock(tableoid::int, NUMBER)")) {
            return false;
        }
        Jdbc.update(connection, DELETE_BATCH_ROWS, runId);
        for (String table : List.of("SALVO_BLOCK", "SALVO_RUN", "SALVO_SUMMARY")) {
            Jdbc.update(connection, "DELETE FROM " + table + " WHERE RUN_ID = ?", runId);
        }
        return true;
    }

    private boolean select(Connection connection, String condition) throws SQLException {
        return Jdbc.test(connection, condition + " FROM SALVO_SUMMARY WHERE RUN_ID = ?", runId);
    }

    private static boolean update(Connection connection, String changes, Object... values) throws SQLException {
        return Jdbc.update(connection, "UPDATE SALVO_SUMMARY SET " + changes + " WHERE RUN_ID = ?", values) > 0;
    }
}
