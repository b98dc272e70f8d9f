/**
 * Output files that are whole or absent. A task writes into a hidden folder beside each target, and what it wrote is
 * moved into place only if it succeeds. {@link dev.salvo.staging.Staging} does that for one attempt, and {@link
 * dev.salvo.staging.OutputLookup} tells which rows need to run.
 */
@NullMarked
package dev.salvo.staging;

import org.jspecify.annotations.NullMarked;
