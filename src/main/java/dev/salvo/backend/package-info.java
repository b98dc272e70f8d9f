/**
 * Where tasks run. {@link Backend} is what a run needs of a back end, and {@link RemoteRun} what the history's commands
 * need. Start at {@link Backends}, the only class that names the implementations.
 */
@NullMarked
package dev.salvo.backend;

import org.jspecify.annotations.NullMarked;
