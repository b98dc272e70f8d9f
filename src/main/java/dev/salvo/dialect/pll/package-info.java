/** {@code salvo pll}: a script per line of stdin, with timeouts and checkpoints. Start at {@link PllCommand}. */
@NullMarked
package dev.salvo.dialect.pll;

import org.jspecify.annotations.NullMarked;
