/**
 * The recorded runs: their summaries, locks, plans and results, in folders or in PostgreSQL. Start at {@link History}.
 * The sub-packages hold the databases and the ledger, and do not depend on this package. docs/storage.md describes the
 * formats, which later releases must read.
 */
@NullMarked
package dev.salvo.history;

import org.jspecify.annotations.NullMarked;
