-- What the schedulers share: the times that are dealt with, and the firings that are not finished.
CREATE TABLE SALVO_SCHEDULE (
    ONLY_ROW BOOLEAN NOT NULL PRIMARY KEY DEFAULT TRUE CHECK (ONLY_ROW),
    -- JSON, with a format number of its own.
    BOOK TEXT NOT NULL
);
