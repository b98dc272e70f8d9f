/**
 * Keeps what was read from a file, glob or stdin, so that it can be read again and saved with the run. Start at
 * {@link Recording}.
 */
@NullMarked
package dev.salvo.parameter.recording;

import org.jspecify.annotations.NullMarked;
