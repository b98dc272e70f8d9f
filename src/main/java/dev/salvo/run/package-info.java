/**
 * Starts and resumes runs. Start at {@link Runner}, which opens the record and chooses the back end; an
 * {@link Execution} then wires one invocation together and launches its job.
 */
@NullMarked
package dev.salvo.run;

import org.jspecify.annotations.NullMarked;
