/**
 * The copy of the tasks' output that the history keeps. {@link dev.salvo.history.kept.OutputKeeper} writes it, and
 * {@link dev.salvo.history.kept.KeptOutput} reads it. See docs/storage.md.
 */
@NullMarked
package dev.salvo.history.kept;

import org.jspecify.annotations.NullMarked;
