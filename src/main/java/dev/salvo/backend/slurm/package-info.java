/**
 * The Slurm back end. The submitting salvo ({@link SlurmDispatcher}) writes rows into a shared folder, the spool;
 * submits array elements ({@link ElementManager}); and merges the results that they write ({@link ResultMerger}). Each
 * {@link Element} claims chunks of rows, and runs them as a local run would. All shared state is in files, so any of
 * these processes may die at any time. Start at {@link SlurmSession}.
 */
@NullMarked
package dev.salvo.backend.slurm;

import org.jspecify.annotations.NullMarked;
