/** The commands, their options, and errors worded for people. Start at {@link Cli}. */
@NullMarked
package dev.salvo.cli;

import org.jspecify.annotations.NullMarked;
