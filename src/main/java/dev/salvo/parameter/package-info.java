/**
 * Turns parameters into rows. A {@link SourceBuilder} or a dialect describes them as a {@link Source}; {@link Inputs}
 * reads what that names into {@link Recording}s and expands it lazily into {@link Rows}; {@link Arrange} merges and
 * reorders those. Rows are made from the recordings alone, so a resumed run sees what the first one saw.
 */
@NullMarked
package dev.salvo.parameter;

import org.jspecify.annotations.NullMarked;
