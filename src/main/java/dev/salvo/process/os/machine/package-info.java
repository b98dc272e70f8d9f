/** Reads the machine's load, memory and limits from {@code /proc} and from cgroups. It makes no native call. */
@NullMarked
package dev.salvo.process.os.machine;

import org.jspecify.annotations.NullMarked;
