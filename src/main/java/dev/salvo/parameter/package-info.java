/**
 * Describes parameters and rows. A {@link SourceBuilder} or a dialect describes the parameters as a {@link Source}. The
 * package {@code expand} turns that into {@link Rows}, which {@code arrange} merges and reorders. The packages
 * {@code text}, {@code glob} and {@code table} read the inputs, and {@code recording} keeps a copy of them.
 */
@NullMarked
package dev.salvo.parameter;

import org.jspecify.annotations.NullMarked;
