/**
 * brun's fields, groups and template. Start at {@link BrunCommand}: {@link FieldReader} reads the values, {@link
 * FieldLinks} orders them into loops, and {@link BraceTemplateParser} parses the script.
 */
@NullMarked
package dev.salvo.dialect.brun;

import org.jspecify.annotations.NullMarked;
