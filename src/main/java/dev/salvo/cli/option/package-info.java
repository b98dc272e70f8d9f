/**
 * The options of a run. Each is declared once, in the class of its {@link OptionGroup}, beside the code that uses its
 * value. {@link RunOptions} holds the values from flags or a job file.
 */
@NullMarked
package dev.salvo.cli.option;

import org.jspecify.annotations.NullMarked;
