/**
 * Turns options into a plan. {@link RunPlanner} makes that of a new run, from flags and a job file. {@link PlanChange}
 * and {@link ResumeChange} change that of a recorded run.
 */
@NullMarked
package dev.salvo.cli.planning;

import org.jspecify.annotations.NullMarked;
