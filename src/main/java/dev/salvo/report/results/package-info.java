/**
 * A run's results as a table: a row for each task, with its parameters, its outcome and the figures in its kept output.
 * Start at {@link ResultReader}, which gives the rows. {@code salvo results} prints them, and the report draws them.
 */
@NullMarked
package dev.salvo.report.results;

import org.jspecify.annotations.NullMarked;
