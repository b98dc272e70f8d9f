/** {@code salvo ppll}: a job per parameter, which prefixes its output. Start at {@link PpllCommand}. */
@NullMarked
package dev.salvo.dialect.ppll;

import org.jspecify.annotations.NullMarked;
