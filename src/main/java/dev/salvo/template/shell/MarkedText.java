package dev.salvo.template.shell;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.List;

/** A template's text with one character, the mark, in the place of each placeholder. The scanners read this form. */
public final class MarkedText {
    /** No script can hold a NUL, so a mark is never confused with the script's own text. */
    public static final char MARK = '\0';

    private MarkedText() {}

    /** The texts before, between and after the marks. */
    public static String[] split(String marked) {
        return marked.split(String.valueOf(MARK), -1);
    }

    public static String requireNoMarks(String text, String what) {
        if (text.indexOf(MARK) >= 0) {
            throw new UsageException(what + " holds a NUL byte, which no command can take: " + Excerpt.quoted(text));
        }
        return text;
    }

    /**
     * Puts lists between texts as {@code "$@"} does: a word for each item, the first and last joined to the text. With
     * {@code dropsEmpty}, such a joined word is left out if it is empty.
     */
    public static void addWords(String[] texts, List<List<String>> values, boolean dropsEmpty, List<String> words) {
        if (texts.length == 1) {
            words.add(texts[0]);
        } else if (!dropsEmpty && texts.length == 2 && texts[0].isEmpty() && texts[1].isEmpty()) {
            words.addAll(values.get(0));
        } else {
            StringBuilder word = new StringBuilder(texts[0]);
            for (int i = 1; i < texts.length; i++) {
                List<String> items = values.get(i - 1);
                for (int item = 0; item < items.size(); item++) {
                    if (item > 0) {
                        if (item > 1 || !dropsEmpty || !word.isEmpty()) {
                            words.add(word.toString());
                        }
                        word.setLength(0);
                    }
                    word.append(items.get(item));
                }
                word.append(texts[i]);
            }
            if (!dropsEmpty || !word.isEmpty()) {
                words.add(word.toString());
            }
        }
    }
}
