/**
 * What salvo remembers of runs: the database that holds Spring Batch's tables and the task ledger, and the archive of
 * summaries around it, in folders or in PostgreSQL. Start at {@link History}.
 * docs/storage.md describes the formats, which later releases must read.
 */
@NullMarked
package dev.salvo.history;

import org.jspecify.annotations.NullMarked;
