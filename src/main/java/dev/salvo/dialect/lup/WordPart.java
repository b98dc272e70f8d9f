package dev.salvo.dialect.lup;

import java.util.List;

/** A part of one word of the command. Words that a group runs across count as one. */
sealed interface WordPart {
    /** Not empty, and with its escapes resolved. */
    record Text(String text) implements WordPart {}

    /**
     * The text between two {@code @} signs.
     *
     * @param source as it was written
     * @param terms the words of each term; a term has several if it spans a break between words
     */
    record Group(String source, boolean isHidden, List<List<String>> terms) implements WordPart {}
}
