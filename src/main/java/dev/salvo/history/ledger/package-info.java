/**
 * The append-only log of a run's attempts. {@link Ledger} writes it, and {@link PastTasks} is what a resume learns from
 * it.
 */
@NullMarked
package dev.salvo.history.ledger;

import org.jspecify.annotations.NullMarked;
