package dev.salvo.dialect.brun;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.ListItem;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.RecordedValues;
import dev.salvo.parameter.glob.Glob;
import dev.salvo.parameter.text.LineFormat;
import dev.salvo.parameter.text.TextFiles;
import dev.salvo.parameter.text.Whitespace;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the values that {@code -f NAME:TYPE[:ARG]} declares. */
final class FieldReader {
    private static final String DEFAULT_FILE = ".brun";

    private final FieldLinks links;
    private final RecordedValues values;
    private final Caller caller;
    private boolean hasReadStdin;

    FieldReader(FieldLinks links, RecordedValues values, Caller caller) {
        this.values = values;
        this.links = links;
        this.caller = caller;
    }

    void declareAll(List<String> declarations) {
        if (declarations.isEmpty()) {
            if (!TextFiles.exists(DEFAULT_FILE, caller)) {
                throw new UsageException("no field is declared, and there is no file " + DEFAULT_FILE
                        + " here. Declare one, as in -f x:range:3.");
            }
            declareJson(DEFAULT_FILE);
        }
        for (String declaration : declarations) {
            try {
                declare(declaration.split(":", 3));
            } catch (UsageException e) {
                throw new UsageException("-f " + Excerpt.of(declaration, 80) + ": " + e.getMessage(), e);
            }
        }
    }

    private void declare(String[] parts) {
        if (parts.length < 2) {
            throw new UsageException("a field needs a name and a type, as in x:range:3.");
        }
        String name = parts[0];
        switch (parts[1]) {
            case "list", "l" -> declareTexts(name, pieces(argument(parts), ",").filter(item -> !item.isEmpty()));
            case "range", "r" -> declareItems(name, FieldRangeParser.parse(argument(parts)));
            case "file", "f" -> declareLines(name, argument(parts));
            case "glob", "g" -> declareTexts(name, matches(argument(parts).split(",", -1)));
            case "stdin" -> declareStdin(name, parts.length < 3 || parts[2].isEmpty() ? "\n" : parts[2]);
            case "json", "j" -> declareJson(argument(parts));
            default ->
                throw new UsageException("unknown type '" + Bytes.printable(parts[1])
                        + "'. The types are list, range, file, glob, stdin and json.");
        }
    }

    private static String argument(String[] parts) {
        if (parts.length < 3) {
            throw new UsageException("this type needs an argument after a second colon.");
        }
        return parts[2];
    }

    private void declareTexts(String name, Stream<String> texts) {
        declareItems(name, List.of(new ListItem.Texts(texts.toList())));
    }

    private void declareItems(String name, List<ListItem> items) {
        links.declare(name, new Source.Listed(Column.named(name), items));
    }

    private void declareLines(String name, String file) {
        RecordedValues.Appender lines = values.newColumn(Column.named(name));
        TextFiles.forEachLine(file, LineFormat.EVERY_LINE, caller, line -> lines.add(Whitespace.trim(line)));
        links.declare(name, lines.end());
    }

    private void declareJson(String file) {
        String previous = null;
        for (Map.Entry<String, RecordedValues.Appender> field :
                JsonFields.read(file, values, caller).entrySet()) {
            links.declare(field.getKey(), field.getValue().end());
            if (previous != null) {
                links.zip(previous, field.getKey());
            }
            previous = field.getKey();
        }
    }

    private Stream<String> matches(String[] parts) {
        if (parts.length > 3) {
            throw new UsageException("too many commas. Write DIR, DIR,PATTERN or DIR,PATTERN,KIND.");
        } else if (!TextFiles.isDirectory(parts[0], caller)) {
            throw new UsageException("'" + Bytes.printable(parts[0]) + "' is not a directory.");
        }
        Glob.Kind kind = switch (parts.length < 3 ? "*" : parts[2]) {
            case "*" -> Glob.Kind.ANY;
            case "f" -> Glob.Kind.FILES;
            case "d" -> Glob.Kind.DIRECTORIES;
            default -> throw new UsageException("unknown kind. Write f for files, d for directories or * for both.");
        };
        String pattern = parts.length < 2 || parts[1].isEmpty() ? "*" : parts[1];
        return new Glob(Glob.literal(parts[0]) + "/" + Glob.fromPlain(pattern, '!', true), kind, false, false)
                .matches(caller.directory(), caller::tell).stream()
                        .map(Glob::lastSegment)
                        .sorted(Bytes.ORDER);
    }

    private void declareStdin(String name, String separator) {
        if (hasReadStdin) {
            throw new UsageException("another field has read stdin already. Put these values in a file.");
        }
        hasReadStdin = true;
        RecordedValues.Appender column = values.newColumn(Column.named(name));
        StringBuilder pending = new StringBuilder();
        TextFiles.forEachLineOfStdin(LineFormat.EVERY_LINE, caller, line -> {
            // A separator that holds a line end may have begun in an earlier line.
            int from = pending.length() - separator.length() + 1;
            pending.append(line).append('\n');
            int start = 0;
            for (int at = pending.indexOf(separator, from); at >= 0; at = pending.indexOf(separator, start)) {
                addPiece(pending.substring(start, at), column);
                start = at + separator.length();
            }
            pending.delete(0, start);
        });
        addPiece(pending.toString(), column);
        links.declare(name, column.end());
    }

    private static void addPiece(String piece, RecordedValues.Appender column) {
        String trimmed = Whitespace.trim(piece);
        if (!trimmed.isEmpty()) {
            column.add(trimmed.replace('\n', ';'));
        }
    }

    private static Stream<String> pieces(String text, String separator) {
        return Pattern.compile(separator, Pattern.LITERAL).splitAsStream(text);
    }
}
