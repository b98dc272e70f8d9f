/** Gives templates what only a live run has: a perl for their expressions, and the number of tasks. */
@NullMarked
package dev.salvo.plan.evaluation;

import org.jspecify.annotations.NullMarked;
