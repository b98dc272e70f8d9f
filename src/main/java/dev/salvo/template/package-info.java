/**
 * Turns a template and a row into a command. Start at {@link dev.salvo.template.TemplateParser}, which reads salvo's
 * syntax into {@link dev.salvo.template.Template} and {@link dev.salvo.template.CommandTemplate}. Those two are plain
 * data, stored with each run, and other syntaxes build them directly.
 *
 * <p>The sub-package {@code filter} transforms values, and {@code shell} quotes them for their place in a script.
 * Nothing here does I/O, so a dry run and a real run agree.
 */
@NullMarked
package dev.salvo.template;

import org.jspecify.annotations.NullMarked;
