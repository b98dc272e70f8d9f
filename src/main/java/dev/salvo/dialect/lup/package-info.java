/**
 * lup's {@code @a,b@} groups. Start at {@link LupCommand}: {@link GroupParser} divides the words, and {@link
 * GroupExpander} turns their parts into a source and a command.
 */
@NullMarked
package dev.salvo.dialect.lup;

import org.jspecify.annotations.NullMarked;
