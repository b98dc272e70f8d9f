/** Turns GNU parallel's Perl expressions, and the replacement strings of {@code --rpl} and {@code --plus}, into filters. */
@NullMarked
package dev.salvo.dialect.parallel.expression;

import org.jspecify.annotations.NullMarked;
