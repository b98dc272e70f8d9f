/**
 * Runs tasks as processes: slots, timeouts, retries and signals. Start at {@link Supervisor}. Every native call is
 * here. Where output goes and what is recorded is left to an {@link OutputSink} and a {@link TaskListener}.
 */
@NullMarked
package dev.salvo.process;

import dev.salvo.task.OutputSink;
import dev.salvo.task.TaskListener;
import org.jspecify.annotations.NullMarked;
