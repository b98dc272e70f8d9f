/**
 * Finds the paths that match a pattern, byte for byte and in any locale. Start at {@link Glob}.
 */
@NullMarked
package dev.salvo.parameter.glob;

import org.jspecify.annotations.NullMarked;
