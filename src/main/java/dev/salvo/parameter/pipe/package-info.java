/**
 * The blocks of {@code --pipe} as rows. A row says where its block lies in the input; the bytes stay in the file, or in
 * memory until the block's task has ended.
 */
@NullMarked
package dev.salvo.parameter.pipe;

import org.jspecify.annotations.NullMarked;
