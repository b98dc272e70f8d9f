/** {@code salvo status --watch}. Start at {@link dev.salvo.report.watch.Watch}. */
@NullMarked
package dev.salvo.report.watch;

import org.jspecify.annotations.NullMarked;
