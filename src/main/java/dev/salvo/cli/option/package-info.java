/**
 * The options of a run, and the plan that they make. {@link RunOptions} holds the values from flags or a job file, and
 * {@link RunPlanner} turns them into a plan. Each option is declared once, in the class of its group, beside the code
 * that uses its value.
 */
@NullMarked
package dev.salvo.cli.option;

import org.jspecify.annotations.NullMarked;
