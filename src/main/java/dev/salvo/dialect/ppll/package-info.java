/** {@code salvo ppll}: a job per parameter, with every line headed by it. Start at {@link PpllCommand}. */
@NullMarked
package dev.salvo.dialect.ppll;

import org.jspecify.annotations.NullMarked;
