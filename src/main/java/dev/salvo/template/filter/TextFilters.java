package dev.salvo.template.filter;

import dev.salvo.template.shell.Ascii;
import java.util.Locale;

/** The filters that change one text without a regular expression. */
final class TextFilters {
    private TextFilters() {}

    /** As {@code basename(1)}, which ignores trailing slashes. */
    static String basename(String path) {
        String trimmed = path.substring(0, endWithoutSlashes(path, path.length()));
        return trimmed.equals("/") ? trimmed : afterLastSlash(trimmed);
    }

    static String afterLastSlash(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** As {@code dirname(1)}. */
    static String dirname(String path) {
        int slash = path.lastIndexOf('/', endWithoutSlashes(path, path.length()) - 1);
        return slash < 0 ? "." : path.substring(0, endWithoutSlashes(path, slash + 1));
    }

    static String beforeLastSlash(String path) {
        int afterSlash = path.lastIndexOf('/') + 1;
        int end = afterSlash;
        while (end > 0 && path.charAt(end - 1) == '/') {
            end--;
        }
        return afterSlash == 0 ? "./" : path.substring(0, end == 0 ? afterSlash : end);
    }

    static String beforeLastDot(String path) {
        int dot = path.lastIndexOf('.');
        return dot > path.lastIndexOf('/') ? path.substring(0, dot) : path;
    }

    static String withoutExtension(String path) {
        int dot = path.lastIndexOf('.');
        return dot > startOfStem(path) ? path.substring(0, dot) : path;
    }

    static String withoutExtensions(String path) {
        int dot = path.indexOf('.', startOfStem(path));
        return dot < 0 ? path : path.substring(0, dot);
    }

    static String capitalize(String text) {
        int rest = text.isEmpty() ? 0 : text.offsetByCodePoints(0, 1);
        return text.substring(0, rest).toUpperCase(Locale.ROOT) + text.substring(rest);
    }

    static String uncapitalize(String text) {
        int rest = text.isEmpty() ? 0 : text.offsetByCodePoints(0, 1);
        return text.substring(0, rest).toLowerCase(Locale.ROOT) + text.substring(rest);
    }

    static String decremented(String text) {
        return text.matches("[0-9]{1,18}") ? Long.toString(Long.parseLong(text) - 1) : text;
    }

    static String quotedWithBackslashes(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }

    static String escaped(String text) {
        StringBuilder out = new StringBuilder(text.length() + 8);
        int at = 0;
        while (at < text.length()) {
            int c = text.codePointAt(at);
            if (!Ascii.isNamePart(c) && !Ascii.isOneOf(c, ",.+:@%/-")) {
                out.append('\\');
            }
            out.appendCodePoint(c);
            at += Character.charCount(c);
        }
        return out.toString();
    }

    /** If a centred text's padding is odd, the extra character goes on the right. */
    static String aligned(String text, String fill, String side, int width) {
        int missing = Math.max(0, width - text.codePointCount(0, text.length()));
        int before = side.equals(">") ? missing : side.equals("^") ? missing / 2 : 0;
        return fill.repeat(before) + text + fill.repeat(missing - before);
    }

    /** The zeros go after a minus sign, which counts towards the width as it does for {@code printf}. */
    static String padWithZeros(String text, int width) {
        int missing = width - text.codePointCount(0, text.length());
        int sign = text.startsWith("-") ? 1 : 0;
        return missing <= 0 ? text : text.substring(0, sign) + "0".repeat(missing) + text.substring(sign);
    }

    /** Skips the dots at the start of a file's name, which do not begin an extension. */
    private static int startOfStem(String path) {
        int start = path.lastIndexOf('/') + 1;
        while (start < path.length() && path.charAt(start) == '.') {
            start++;
        }
        return start;
    }

    private static int endWithoutSlashes(String path, int from) {
        int end = from;
        while (end > 1 && path.charAt(end - 1) == '/') {
            end--;
        }
        return end;
    }
}
