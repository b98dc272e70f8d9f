/**
 * What a live run is doing, for {@code status --watch}. A watcher asks through an {@link
 * dev.salvo.history.activity.ActivityStore}, and the run answers from memory, so neither of them reads the ledger.
 */
@NullMarked
package dev.salvo.history.activity;

import org.jspecify.annotations.NullMarked;
