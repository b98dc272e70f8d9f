/**
 * Runs tasks as processes: slots, timeouts, retries and signals. Start at {@link Supervisor}. System calls are left to
 * {@code process.os}, output to an {@link OutputSink}, and recording to a {@link TaskListener}.
 */
@NullMarked
package dev.salvo.process;

import dev.salvo.task.OutputSink;
import dev.salvo.task.TaskListener;
import org.jspecify.annotations.NullMarked;
