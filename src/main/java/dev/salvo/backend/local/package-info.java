/** The back end that runs tasks as child processes of this salvo. */
@NullMarked
package dev.salvo.backend.local;

import org.jspecify.annotations.NullMarked;
