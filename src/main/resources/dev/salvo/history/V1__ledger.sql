-- Runs on H2 and on PostgreSQL. A row per version that the store has been through.
CREATE TABLE SALVO_SCHEMA (
    VERSION INTEGER NOT NULL PRIMARY KEY
);

-- RUN_ID is also the one parameter of the run's Spring Batch job instance.
CREATE TABLE SALVO_RUN (
    RUN_ID VARCHAR(64) NOT NULL PRIMARY KEY,
    PLAN_FORMAT INTEGER NOT NULL,
    PLAN BYTEA NOT NULL
);

-- A run's logs, in compressed blocks. LOG -1 is the task ledger; 0, 1, 2... are the inputs that the run read.
CREATE TABLE SALVO_BLOCK (
    RUN_ID VARCHAR(64) NOT NULL,
    LOG INTEGER NOT NULL,
    SEQ BIGINT NOT NULL,
    BODY BYTEA NOT NULL,
    PRIMARY KEY (RUN_ID, LOG, SEQ)
);
