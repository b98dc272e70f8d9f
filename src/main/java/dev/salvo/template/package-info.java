/**
 * Turns a template and a row into a command. Start at {@link dev.salvo.template.TemplateParser}, which reads salvo's
 * syntax into {@link dev.salvo.template.Template} and {@link dev.salvo.template.CommandTemplate}. Those two are plain
 * data, stored with each run, and other syntaxes build them directly.
 *
 * <p>Values stay text: {@code ScriptScan} works out where in the shell's grammar each placeholder stands, and {@code
 * Splice} spells a value for that place or refuses it. Nothing here does I/O, so a dry run and a real run agree.
 */
@NullMarked
package dev.salvo.template;

import org.jspecify.annotations.NullMarked;
