/**
 * Decides which attempt starts when, and in which slot. Start at {@link dev.salvo.process.queue.TaskQueue}. Nothing here
 * starts a process.
 */
@NullMarked
package dev.salvo.process.queue;

import org.jspecify.annotations.NullMarked;
