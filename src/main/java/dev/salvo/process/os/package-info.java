/**
 * The operating system's side of processes: every native call, and everything read from /proc. Start at {@link Spawner}
 * for children, and at {@link ThisProcess} for salvo itself. Slots, retries and timeouts are left to its parent.
 */
@NullMarked
package dev.salvo.process.os;

import org.jspecify.annotations.NullMarked;
