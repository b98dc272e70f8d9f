/** Reads the sheets of .xlsx workbooks as streams of rows. {@link Workbook} opens the file and chooses the sheet. */
@NullMarked
package dev.salvo.parameter.workbook;

import org.jspecify.annotations.NullMarked;
