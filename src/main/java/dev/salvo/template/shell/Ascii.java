package dev.salvo.template.shell;

/** Character classes as the shell's grammar defines them: ASCII only, whatever the locale. */
public final class Ascii {
    private Ascii() {}

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    public static boolean isNameStart(int c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
    }

    public static boolean isNamePart(int c) {
        return isNameStart(c) || isDigit(c);
    }

    public static boolean isOneOf(int c, String characters) {
        return c >= 0 && characters.indexOf(c) >= 0;
    }

    public static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!isDigit(text.charAt(i))) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    public static boolean isName(String text) {
        return isMadeOfNamePartsAnd(text, "") && isNameStart(text.charAt(0));
    }

    /** Whether the text is not empty and holds only letters, digits, underscores and these others. */
    public static boolean isMadeOfNamePartsAnd(String text, String others) {
        for (int i = 0; i < text.length(); i++) {
            if (!isNamePart(text.charAt(i)) && others.indexOf(text.charAt(i)) < 0) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    public static boolean containsAny(String text, String characters) {
        for (int i = 0; i < characters.length(); i++) {
            if (text.indexOf(characters.charAt(i)) >= 0) {
                return true;
            }
        }
        return false;
    }
}
