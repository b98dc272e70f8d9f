/** What salvo writes to the stdin of each task: a block of {@code --pipe}, or all of its own stdin. */
@NullMarked
package dev.salvo.process.stdin;

import org.jspecify.annotations.NullMarked;
