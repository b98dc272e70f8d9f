/**
 * What both kinds of database share: the {@link Store} interface, the schema, and helpers for JDBC and file locks.
 */
@NullMarked
package dev.salvo.history.store;

import org.jspecify.annotations.NullMarked;
