/** JSON values as the cells of a table, and the paths that reach into them. */
@NullMarked
package dev.salvo.parameter.json;

import org.jspecify.annotations.NullMarked;
