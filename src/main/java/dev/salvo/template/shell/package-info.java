/**
 * Puts values into shell scripts so that they stay text. {@link dev.salvo.template.shell.ScriptAnalysis} has the
 * scanners find where each placeholder stands in the shell's grammar. {@link dev.salvo.template.shell.ParsedScript}
 * then quotes each value for its place, or refuses it. This package knows nothing of salvo's template syntax.
 */
@NullMarked
package dev.salvo.template.shell;

import org.jspecify.annotations.NullMarked;
