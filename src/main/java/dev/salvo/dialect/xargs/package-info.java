/** {@code salvo xargs}: a program per batch of the words on stdin. Start at {@link XargsCommand}. */
@NullMarked
package dev.salvo.dialect.xargs;

import org.jspecify.annotations.NullMarked;
