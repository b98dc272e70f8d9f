/**
 * What a task is, how an attempt at it starts and ends, and the listeners for those events. Start at {@link Task}.
 * Nothing here starts a process, so every back end, the output and the history can share these types.
 */
@NullMarked
package dev.salvo.task;

import org.jspecify.annotations.NullMarked;
