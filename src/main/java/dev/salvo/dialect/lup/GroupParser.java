package dev.salvo.dialect.lup;

import java.util.ArrayList;
import java.util.List;

/** Finds the groups in a command. Any words are valid: what is no group is text. */
final class GroupParser {
    /** Stands between words, since no word can hold it. */
    private static final char BREAK = '\0';

    private static final String HIDDEN = "-:";

    private GroupParser() {}

    /** The pieces of each word; none for a word that is empty. */
    static List<List<WordPart>> parse(List<String> words) {
        List<List<WordPart>> parsed = new ArrayList<>();
        if (words.isEmpty()) {
            return parsed;
        }
        parsed.add(new ArrayList<>());
        List<String> stretches = splitAt('@', String.join(String.valueOf(BREAK), words));
        for (int i = 0; i < stretches.size(); i += 2) {
            if (i + 2 == stretches.size()) {
                addText(unescaped(stretches.get(i)) + "@" + unescaped(stretches.get(i + 1)), parsed);
                break;
            }
            addText(unescaped(stretches.get(i)), parsed);
            if (i + 1 < stretches.size()) {
                parsed.get(parsed.size() - 1).add(group(stretches.get(i + 1)));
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
        return new WordPart.Group("@" + inside.replace(BREAK, ' ') + "@", isHidden, terms);
    }

    /** A backslash cannot itself be escaped, so a sign is plain exactly when one precedes it. */
    private static List<String> splitAt(char sign, String text) {
        List<String> stretches = new ArrayList<>();
        int start = 0;
        for (int at = text.indexOf(sign); at >= 0; at = text.indexOf(sign, at + 1)) {
            if (at == 0 || text.charAt(at - 1) != '\\') {
                stretches.add(text.substring(start, at));
                start = at + 1;
            }
        }
        stretches.add(text.substring(start));
        return stretches;
    }

    private static String unescaped(String text) {
        return text.replace("\\@", "@").replace("\\,", ",");
    }

    private static List<String> wordsOf(String text) {
        return List.of(text.split(String.valueOf(BREAK), -1));
    }
}
