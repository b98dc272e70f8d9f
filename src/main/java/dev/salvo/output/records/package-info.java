/**
 * Writes and reads the records that salvo shares with GNU parallel: the tab-separated job log, result files and the
 * table of results. Start at {@link TaskRecords}.
 */
@NullMarked
package dev.salvo.output.records;

import org.jspecify.annotations.NullMarked;
