/**
 * pt's template syntax. Start at {@link PtCommand}. {@link OperatorParser} translates operators into the filters that
 * salvo's own templates use. pt only prints, so nothing here may load Spring, picocli, JNA or H2.
 */
@NullMarked
package dev.salvo.dialect.pt;

import org.jspecify.annotations.NullMarked;
