/**
 * Groups, batches, reverses, shuffles, samples and limits rows. Start at {@link Arrange}.
 */
@NullMarked
package dev.salvo.parameter.arrange;

import org.jspecify.annotations.NullMarked;
