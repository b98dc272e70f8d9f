/**
 * Runs the programs that are not tasks: the user's editor, a hook, the shell's {@code !} commands, the perl that
 * evaluates expressions, and tools that salvo needs, such as {@code sbatch}.
 */
@NullMarked
package dev.salvo.process.program;

import org.jspecify.annotations.NullMarked;
