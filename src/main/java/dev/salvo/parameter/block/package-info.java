/**
 * Cuts input into blocks of whole records, as a {@link Cut} describes. {@link StreamCutter} gives the bytes of each
 * block, and {@link FileCutter} its place in the file. Both apply the same {@link BoundaryRule} and {@link SizeRule} to
 * an {@link InputWindow}, so the same bytes give the same blocks.
 */
@NullMarked
package dev.salvo.parameter.block;

import org.jspecify.annotations.NullMarked;
