/**
 * Reads text files: encodings, lines and white space. It also words the messages that all readers of input share.
 */
@NullMarked
package dev.salvo.parameter.text;

import org.jspecify.annotations.NullMarked;
