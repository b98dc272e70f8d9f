/**
 * Shows recorded runs to people and to scripts: listings, a run's status, and its report as HTML, CSV or JSON. Start at
 * {@link RunView}. It only reads, and task text stays text in every format.
 */
@NullMarked
package dev.salvo.report;

import org.jspecify.annotations.NullMarked;
