/** Declares and parses command-line options, for every command and dialect. Start at {@link Flags}. */
@NullMarked
package dev.salvo.cli.flag;

import org.jspecify.annotations.NullMarked;
