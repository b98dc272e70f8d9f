/**
 * The files of the configuration folder. Start at {@link Settings} for salvo.yaml. What a job file's options mean is left
 * to the commands.
 */
@NullMarked
package dev.salvo.config;

import org.jspecify.annotations.NullMarked;
