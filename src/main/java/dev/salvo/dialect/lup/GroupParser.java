package dev.salvo.dialect.lup;

import java.util.ArrayList;
import java.util.List;

/** Finds the groups in a command. Parsing never fails: whatever is not a group is text. */
final class GroupParser {
    /** Separates the words once they are joined. No word can hold a NUL. */
    private static final char WORD_BREAK = '\0';

    private static final String HIDDEN = "-:";

    private GroupParser() {}

    /** The parts of each word; none for a word that is empty. */
    static List<List<WordPart>> parse(List<String> words) {
        List<List<WordPart>> parsed = new ArrayList<>();
        if (words.isEmpty()) {
            return parsed;
        }
        parsed.add(new ArrayList<>());
        List<String> segments = splitAt('@', String.join(String.valueOf(WORD_BREAK), words));
        for (int i = 0; i < segments.size(); i += 2) {
            if (i + 2 == segments.size()) {
                addText(unescaped(segments.get(i)) + "@" + unescaped(segments.get(i + 1)), parsed);
                break;
            }
            addText(unescaped(segments.get(i)), parsed);
            if (i + 1 < segments.size()) {
                parsed.get(parsed.size() - 1).add(group(segments.get(i + 1)));
            }
        }
        return parsed;
    }

    private static void addText(String text, List<List<WordPart>> parsed) {
        List<String> words = wordsOf(text);
        for (int i = 0; i < words.size(); i++) {
            if (i > 0) {
                parsed.add(new ArrayList<>());
            }
            if (!words.get(i).isEmpty()) {
                parsed.get(parsed.size() - 1).add(new WordPart.Text(words.get(i)));
            }
        }
    }

    private static WordPart.Group group(String inside) {
        boolean isHidden = inside.startsWith(HIDDEN);
        List<List<String>> terms = new ArrayList<>();
        for (String term : splitAt(',', isHidden ? inside.substring(HIDDEN.length()) : inside)) {
            terms.add(wordsOf(unescaped(term)));
        }
        return new WordPart.Group("@" + inside.replace(WORD_BREAK, ' ') + "@", isHidden, terms);
    }

    /** Splits at each separator that does not follow a backslash. In lup, a backslash cannot itself be escaped. */
    private static List<String> splitAt(char separator, String text) {
        List<String> segments = new ArrayList<>();
        int start = 0;
        for (int at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) {
            if (at == 0 || text.charAt(at - 1) != '\\') {
                segments.add(text.substring(start, at));
                start = at + 1;
            }
        }
        segments.add(text.substring(start));
        return segments;
    }

    private static String unescaped(String text) {
        return text.replace("\\@", "@").replace("\\,", ",");
    }

    private static List<String> wordsOf(String text) {
        return List.of(text.split(String.valueOf(WORD_BREAK), -1));
    }
}
