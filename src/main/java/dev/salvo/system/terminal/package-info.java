/** Drawing on a terminal: the width of text, and the whole screen. */
@NullMarked
package dev.salvo.system.terminal;

import org.jspecify.annotations.NullMarked;
