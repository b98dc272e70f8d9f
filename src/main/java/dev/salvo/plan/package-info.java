/**
 * The immutable, storable description of a run, which every front end builds. Start at {@link Plan}. Its records are
 * stored as JSON, so read docs/storage.md before you rename or move a component.
 */
@NullMarked
package dev.salvo.plan;

import org.jspecify.annotations.NullMarked;
