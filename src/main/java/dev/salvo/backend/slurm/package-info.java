/**
 * The cluster back end. The submitting salvo ({@link Cluster}) writes rows into a shared folder ({@link Spool}), keeps
 * Slurm supplied with array elements ({@link Fleet}), and merges what they write back ({@link Merger}). Each
 * {@link Element} claims chunks of rows from the {@link Pool} and runs them as a local run would. All that they share
 * is in files, so any of them may die at any time. Start at {@link Submission}.
 */
@NullMarked
package dev.salvo.backend.slurm;

import org.jspecify.annotations.NullMarked;
