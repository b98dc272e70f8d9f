/**
 * Describes the files in which a run records its tasks for other programs, and tells from such files which tasks an
 * earlier run has finished. The package {@code output.records} writes them.
 */
@NullMarked
package dev.salvo.plan.records;

import org.jspecify.annotations.NullMarked;
