/** Options for every command and dialect. An {@link Option} declares one, and {@link Flags} parses a command line. */
@NullMarked
package dev.salvo.cli.flag;

import org.jspecify.annotations.NullMarked;
