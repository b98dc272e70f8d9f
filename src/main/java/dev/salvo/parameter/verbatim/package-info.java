/**
 * Reads values byte for byte between delimiters, as GNU parallel and {@code xargs -d} do. Unlike {@code text}, it
 * decodes nothing, unpacks nothing and keeps every CR. Start at {@link dev.salvo.parameter.verbatim.VerbatimInput}.
 */
@NullMarked
package dev.salvo.parameter.verbatim;

import org.jspecify.annotations.NullMarked;
