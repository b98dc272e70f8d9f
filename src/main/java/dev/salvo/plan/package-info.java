/**
 * The immutable, storable description of a run, which every front end builds. Start at {@link Plan}. The names of its
 * records and their components are a stored format: add to them, but never rename.
 */
@NullMarked
package dev.salvo.plan;

import org.jspecify.annotations.NullMarked;
