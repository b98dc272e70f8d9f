/**
 * A store in PostgreSQL: its address, its connection, and recovery from outages. Start at {@link PostgresStore}.
 */
@NullMarked
package dev.salvo.history.postgres;

import org.jspecify.annotations.NullMarked;
