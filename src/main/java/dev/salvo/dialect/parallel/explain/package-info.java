/** {@code salvo parallel --explain}: writes a plan of the dialect as a {@code salvo run} command. */
@NullMarked
package dev.salvo.dialect.parallel.explain;

import org.jspecify.annotations.NullMarked;
