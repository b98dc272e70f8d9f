package dev.salvo.plan.records;

/** How a new run opens a tab-separated job log. A resume or a rerun always adds to the log. */
public enum TabLogMode {
    REPLACE,
    /** Adds rows, and a header if the file is empty. */
    CONTINUE,
    /** Adds rows, and never a header. */
    APPEND
}
