package dev.salvo.report.html;

import dev.salvo.system.Bytes;
import dev.salvo.system.Json;
import dev.salvo.system.Sha256;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

/** A piece of a page. Whatever is put into one is escaped, unless it is {@code Html} itself. */
record Html(String markup) {
    static final Html NONE = new Html("");

    /** Fills each {@code {}} of the template with the next value. A list gives its items in a row. */
    static Html of(String template, Object... values) {
        StringBuilder markup = new StringBuilder();
        int from = 0;
        for (Object value : values) {
            int placeholder = template.indexOf("{}", from);
            append(markup.append(template, from, placeholder), value);
            from = placeholder + 2;
        }
        return new Html(markup.append(template, from, template.length()).toString());
    }

    private static void append(StringBuilder markup, Object value) {
        if (value instanceof Html piece) {
            markup.append(piece.markup);
        } else if (value instanceof List<?> items) {
            items.forEach(item -> append(markup, item));
        } else {
            markup.append(String.valueOf(value)
                    .replace("&", "&amp;")
                    .replace("<", "&lt;")
                    .replace(">", "&gt;")
                    .replace("\"", "&quot;"));
        }
    }

    /** For the inside of a script element, which nothing but a {@code <} can end. */
    static Html json(Object value) {
        return new Html(Json.write(value).replace("<", "\\u003c"));
    }

    /** For a style attribute. */
    static String percent(long part, long whole) {
        return percent((double) part / (double) Math.max(1, whole));
    }

    static String percent(double share) {
        return String.format(Locale.ROOT, "%.2f%%", 100 * share);
    }

    static Html note(String text) {
        return of("<p class=\"note\">{}</p>", text);
    }

    /** In Base64, as a content security policy names a script. */
    static String sha256(String text) {
        return Base64.getEncoder().encodeToString(Sha256.newDigest().digest(Bytes.encode(text)));
    }
}
