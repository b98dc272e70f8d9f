package dev.salvo.parameter.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Counts how many words, read as Windows-1252, are spelled as Western European text is. Nearly any bytes are valid
 * Windows-1252, and a detector's statistics need more text than a small table has, so spelling is the only check.
 */
final class WesternWords {
    /** A few foreign names or typing errors do not make a file foreign. */
    private static final int WESTERN_PER_FOREIGN = 6;
    /** A word with no ASCII letter is in another script, which no typing error explains. */
    private static final int WEIGHT_OF_OTHER_SCRIPT = 20;

    /** The letters beyond ASCII of each language. One word does not mix them. */
    private static final List<String> ALPHABETS = List.of(
            "àâæçéèêëîïôœùûüÿ", // French
            "äöüßéèëï", // German, Dutch
            "áéíóúüñ", // Spanish
            "áàâãçéêíóôõúü", // Portuguese
            "àçéèíïóòúüìù", // Catalan, Italian
            "æøåäöéü", // Danish, Norwegian, Swedish
            "âçîöü", // Turkish names that need no other letter
            "äöõüšž", // Finnish, Estonian
            "áéíóúýðþæöø", // Icelandic, Faroese
            "áéíóúýšž"); // Czech and Slovak names that need no other letter

    private static final String LETTER = "[A-Za-zÀ-ÖØ-öø-ÿŒœŠšŽžŸ]";
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z[^\\x00-\\x7F\u00A0]]++");
    private static final Pattern LETTERS = Pattern.compile(LETTER + "++");
    private static final Pattern SHAPE = Pattern.compile("[“”‘’„‚«»‹¿¡•–—…§©±¼½¾´·×]{0,2}(?:[µ°]|[£€¥](?![^A-Za-z]))?"
            + "(?:" + LETTER + "++(?:(?:[’‘´·–—…×±°µ²\u00AD®™ºª]|[’”]?[–—][“‘]?|’[«“])" + LETTER + "++)*+)?"
            + "[¹²³ºª°µ®™©†‡§‰€£¥¢±×÷½¼¾·]{0,2}[“”‘’«»›–—…´]{0,3}");

    /** One character or a row of the same, a unit, or a short word, as in "€€", "µg", "São" and "Ça". */
    private static final Pattern SHORT_FORM =
            Pattern.compile("(.)\\1*+|[µ°][A-Za-z][²³]?|[A-Za-z].++|[À-ÿ]++[a-z][a-zà-ÿ]*+");

    private static final Pattern TWO_ASCII_LETTERS = Pattern.compile("[A-Za-z]{2}");

    /** What other alphabets become: stray capitals, long rows of accents, and letters that are no word alone. */
    private static final Pattern MISSPELLING = Pattern.compile(
            "[a-zà-ÿ]{2}[À-ÞŒŠŽŸ](?![a-z])|[à-ÿ][À-ÞŒŠŽŸ]" + "|[^A-Za-z]{5}|[øØ][áíéý]|^(?iu:[âãæêëìîïðòõùûýþÿšžœ])$");

    /** Short words such as "þú" exist, and so do samples such as "äöü", but few are made of accented letters alone. */
    private static final Pattern ACCENTS_ALONE = Pattern.compile("(?iu).|þ[úáóæí]|[äöüß]+|[æøåäö]+|[àéèçù]+|[áéíóúñ]+");

    private int western;
    private int ambiguous;
    private int foreign;

    /** Counts the words that have a character beyond ASCII. Returns false if one of them is not Western. */
    boolean add(String text) {
        int foreignBefore = foreign;
        for (Matcher tokens = TOKEN.matcher(text); tokens.find(); ) {
            String token = tokens.group();
            if (token.chars().allMatch(c -> c < 0x80)) {
                continue;
            }
            if (!hasWesternShape(token) || !isSpelledInOneLanguage(token)) {
                boolean isOtherScript = token.length() >= 4 && token.chars().allMatch(c -> c >= 0x80);
                foreign += isOtherScript ? WEIGHT_OF_OTHER_SCRIPT : 1;
            } else if (TWO_ASCII_LETTERS.matcher(token).find()
                    || SHORT_FORM.matcher(token).matches()) {
                western++;
            } else {
                ambiguous++;
            }
        }
        return foreign == foreignBefore;
    }

    boolean looksWestern() {
        return foreign * WESTERN_PER_FOREIGN <= western;
    }

    /** Whether most words are so short that they may as well be a Chinese, Japanese or Korean character or two. */
    boolean isAmbiguous() {
        return ambiguous > 0 && ambiguous >= western;
    }

    private static boolean hasWesternShape(String token) {
        boolean isOneCharacterRepeated = token.chars().allMatch(c -> c == token.charAt(0));
        return !token.contains("\uFFFD")
                && (isOneCharacterRepeated || SHAPE.matcher(token).matches());
    }

    private static boolean isSpelledInOneLanguage(String token) {
        for (Matcher words = LETTERS.matcher(token); words.find(); ) {
            String word = words.group();
            int[] accents =
                    word.toLowerCase(Locale.ROOT).chars().filter(c -> c >= 0x80).toArray();
            if (MISSPELLING.matcher(word).find()
                    || (accents.length == word.length()
                            && !ACCENTS_ALONE.matcher(word).matches())
                    || ALPHABETS.stream().noneMatch(alphabet -> holdsAll(alphabet, accents))) {
                return false;
            }
        }
        return true;
    }

    private static boolean holdsAll(String alphabet, int[] letters) {
        for (int letter : letters) {
            if (alphabet.indexOf(letter) < 0) {
                return false;
            }
        }
        return true;
    }
}
