-- What a run's folder holds beside its H2 file: the summary, the lock and the request to stop.
CREATE TABLE SALVO_SUMMARY (
    RUN_ID VARCHAR(64) NOT NULL PRIMARY KEY,
    -- With the table's oid, the key of the run's advisory lock.
    NUMBER INTEGER GENERATED ALWAYS AS IDENTITY (CYCLE),
    -- JSON; null until the run gets as far as its first task.
    SUMMARY TEXT,
    WRITTEN TIMESTAMPTZ NOT NULL DEFAULT now(),
    -- The salvo that took the lock last, and how many transactions it has committed since.
    OWNER VARCHAR(64),
    COMMITS BIGINT NOT NULL DEFAULT 0,
    STOP_REQUESTED BOOLEAN NOT NULL DEFAULT FALSE
);
