/** salvo runs one command for many values. Start at {@link Salvo}; docs/architecture.md has the map. */
@NullMarked
package dev.salvo;

import org.jspecify.annotations.NullMarked;
