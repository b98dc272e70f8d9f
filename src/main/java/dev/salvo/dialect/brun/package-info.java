/**
 * brun's fields, groups and template. Start at {@link BrunCommand}: {@link Fields} reads the values, {@link Chains}
 * orders them into loops, and {@link BraceTemplate} parses the script.
 */
@NullMarked
package dev.salvo.dialect.brun;

import org.jspecify.annotations.NullMarked;
