/** The local time zone as the C library understands it, so that salvo's times agree with those of {@code date}. */
@NullMarked
package dev.salvo.system.zone;

import org.jspecify.annotations.NullMarked;
