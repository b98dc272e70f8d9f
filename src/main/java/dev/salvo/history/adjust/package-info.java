/**
 * How {@code salvo adjust} reaches a live run, and hears its answer. {@link dev.salvo.history.adjust.Adjustments} has
 * both ends of the exchange. See docs/storage.md.
 */
@NullMarked
package dev.salvo.history.adjust;

import org.jspecify.annotations.NullMarked;
