/**
 * The report as one page that needs no network. Start at {@link HtmlReport}. All text goes through {@link Html}, which
 * escapes it, and every section has a limit, so that the page of a huge run is made in bounded memory.
 */
@NullMarked
package dev.salvo.report.html;

import org.jspecify.annotations.NullMarked;
