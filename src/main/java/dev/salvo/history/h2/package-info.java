/**
 * A store in one embedded H2 file, made safe against crashes and foreign files. Start at {@link H2Store}.
 */
@NullMarked
package dev.salvo.history.h2;

import org.jspecify.annotations.NullMarked;
