/**
 * The caller's world: bytes, file names, streams, and the errors that end a command. Start at {@link Caller}.
 * Every other package may use this one; it uses none of them.
 */
@NullMarked
package dev.salvo.system;

import org.jspecify.annotations.NullMarked;
