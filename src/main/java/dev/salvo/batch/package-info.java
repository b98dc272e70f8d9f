/**
 * The Spring Batch job that every real run is: rows are its reader, rendering its processor, and starting processes its
 * partitioned writer step. A run is a job instance, and a resume its restart. Start at {@link JobContext}, which builds
 * the job from {@link JobParts}.
 */
@NullMarked
package dev.salvo.batch;

import org.jspecify.annotations.NullMarked;
