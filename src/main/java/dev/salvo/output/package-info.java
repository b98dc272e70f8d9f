/**
 * Brings the tasks' output to the user: buffering, order, tags, progress, results folders, the job log and the closing
 * summary. Start at {@link Output}. Memory use does not grow with the amount of output.
 */
@NullMarked
package dev.salvo.output;

import org.jspecify.annotations.NullMarked;
