/** {@code salvo parallel}, which stands in for GNU parallel. Each flags class translates one concern into the plan. */
@NullMarked
package dev.salvo.dialect.parallel;

import org.jspecify.annotations.NullMarked;
