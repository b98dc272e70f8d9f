package dev.salvo.parameter;

import org.jspecify.annotations.Nullable;

/**
 * How the user says files are to be read. What is null is found by looking.
 *
 * @param delimiter of tables: one character, or {@code tab} or {@code \t}
 * @param encoding of tables; of lines where there is no table
 */
public record ReadOptions(
        boolean nulSeparated,
        boolean keepEmpty,
        boolean noHeader,
        @Nullable String delimiter,
        @Nullable String encoding) {}
