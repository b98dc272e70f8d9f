/**
 * Groups, batches, reverses and shuffles rows. Start at {@link Arrange}.
 */
@NullMarked
package dev.salvo.parameter.arrange;

import org.jspecify.annotations.NullMarked;
