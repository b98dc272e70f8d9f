/**
 * Basics that all of salvo shares: bytes, file names, streams, stored JSON, and the errors that end a command. Start at
 * {@link Caller}. Every other package may use this one; it uses none of them.
 */
@NullMarked
package dev.salvo.system;

import org.jspecify.annotations.NullMarked;
