/**
 * Reads tables. {@link TableReader} detects the format, and copies the records into a recording.
 */
@NullMarked
package dev.salvo.parameter.table;

import org.jspecify.annotations.NullMarked;
