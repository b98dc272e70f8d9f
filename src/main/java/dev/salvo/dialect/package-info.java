/**
 * What the dialects share. Each, in a package of its own, only translates an older tool's flags and syntax into a
 * plan. Start at {@link dev.salvo.cli.Subcommand}.
 */
@NullMarked
package dev.salvo.dialect;

import org.jspecify.annotations.NullMarked;
