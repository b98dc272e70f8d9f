/**
 * The files of the configuration folder. Start at {@link Settings} for salvo.yaml, and at {@link JobFolder} for job
 * files. What a job's options mean is left to {@code salvo run}, which defines them.
 */
@NullMarked
package dev.salvo.config;

import org.jspecify.annotations.NullMarked;
