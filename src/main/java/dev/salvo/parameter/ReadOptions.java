package dev.salvo.parameter;

import org.jspecify.annotations.Nullable;

/**
 * The user's options for reading files. A setting that is null is detected from the file.
 *
 * @param delimiter of tables: one character, or {@code tab} or {@code \t}
 * @param encoding applies to tables, or to files of lines if there is no table
 * @param part the part of a table's file that holds the rows, such as a key of JSON
 * @param separator cuts lines into values: any text, or {@code tab} or {@code \t}
 */
public record ReadOptions(
        boolean nulSeparated,
        boolean keepEmpty,
        boolean noHeader,
        @Nullable String delimiter,
        @Nullable String encoding,
        @Nullable String part,
        boolean comments,
        @Nullable String separator) {}
