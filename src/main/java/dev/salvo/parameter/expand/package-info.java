/**
 * Reads the inputs that a source names, and expands them lazily into rows. Start at {@link Inputs}. Rows are made
 * from the recordings alone, so a resumed run sees the same rows as the first one.
 */
@NullMarked
package dev.salvo.parameter.expand;

import org.jspecify.annotations.NullMarked;
