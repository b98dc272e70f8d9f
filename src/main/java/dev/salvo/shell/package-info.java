/**
 * salvo's own shell on Spring Shell, and what other shells need to know of its commands. Start at {@link ShellSession};
 * {@link Suggester} completes for all of them.
 *
 * <p>The jars of Spring Shell and JLine are on the class path only for {@code salvo shell}. Nothing that {@link
 * ShellCommand#syntax}, {@link CompletionCommand} or {@link ManPage} loads may need them.
 */
@NullMarked
package dev.salvo.shell;

import org.jspecify.annotations.NullMarked;
