/**
 * The files that a submitting salvo and its Slurm elements share: chunks of rows, claims on them, and results. They are
 * a released format, versioned by {@link Manifest}. Nothing here calls Slurm. Start at {@link Spool}.
 */
@NullMarked
package dev.salvo.backend.slurm.spool;

import org.jspecify.annotations.NullMarked;
