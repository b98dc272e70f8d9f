package dev.salvo.dialect.pt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.arrange.Arrange;
import dev.salvo.parameter.table.TabSeparatedRows;
import dev.salvo.parameter.text.Whitespace;
import dev.salvo.system.Listing;
import dev.salvo.system.UsageException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prints one line for each row, or with {@code --group} for each group of rows. */
final class RowPrinter {
    private final LineTemplate template;
    private final @Nullable LineTemplate group;

    /** The width of the first row, once that has been read. */
    private int columns;

    RowPrinter(String template, @Nullable String group) {
        this.template = new LineTemplate(template, "the template");
        this.group = group == null ? null : new LineTemplate(group, "--group");
    }

    /** Returns the number of lines. */
    long print(Rows source, Listing out) {
        LineTemplate key = group;
        Rows rows = key == null ? source : Arrange.grouped(source, row -> render(key, row, source), Set.of());
        long lines = 0;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            String line = render(template, row, rows);
            line = template.hasPlaceholder() ? line : withValues(line, row);
            out.add(mayHaveBraceOrNewline(line) ? withSingleBraces(line).replace("\n", "; ") : line);
            lines++;
        }
        return lines;
    }

    private String render(LineTemplate which, Row row, Rows origin) {
        if (columns == 0) {
            columns = row.values().size();
        }
        try {
            return which.render(row, columns);
        } catch (UsageException e) {
            String place = origin instanceof TabSeparatedRows table ? table.place() + ": " : "";
            throw new UsageException(place + e.getMessage(), e);
        }
    }

    private static String withValues(String text, Row row) {
        StringBuilder line = new StringBuilder(text);
        for (String value : row.texts()) {
            line.append(" '").append(value).append('\'');
        }
        return line.toString();
    }

    /** Whether the line may hold a brace or newline. Every line is checked, so this is one fast pass over bytes. */
    private static boolean mayHaveBraceOrNewline(String line) {
        for (byte b : line.getBytes(ISO_8859_1)) {
            if (b >= '{' || b == '\n') {
                return true;
            }
        }
        return false;
    }

    private static String withSingleBraces(String line) {
        StringBuilder out = new StringBuilder(line.length());
        int at = 0;
        while (at < line.length()) {
            char c = line.charAt(at++);
            out.append(c);
            if ((c == '{' || c == '}') && at < line.length() && line.charAt(at) == c) {
                at = Whitespace.skip(line, at + 1);
            }
        }
        return out.toString();
    }
}
