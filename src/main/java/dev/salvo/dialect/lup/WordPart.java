package dev.salvo.dialect.lup;

import java.util.List;

/** A stretch of one word of the command. Words that a group runs across count as one. */
sealed interface WordPart {
    /** Not empty, and with its escapes resolved. */
    record Text(String text) implements WordPart {}

    /**
     * What stands between two {@code @} signs.
     *
     * @param source as it was written
     * @param terms each as its words: more than one where the term runs across a word break
     */
    record Group(String source, boolean isHidden, List<List<String>> terms) implements WordPart {}
}
