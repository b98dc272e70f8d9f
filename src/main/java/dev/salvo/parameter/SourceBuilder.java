package dev.salvo.parameter;

import dev.salvo.parameter.glob.Glob;
import dev.salvo.parameter.text.Encodings;
import dev.salvo.parameter.text.LineFormat;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Collects parameters in the order of the command line, and checks how they are written. */
public final class SourceBuilder {
    /** Options may follow the parameters that they concern, so a source is only made once they are known. */
    private final List<Function<ReadOptions, Source>> sources = new ArrayList<>();

    private final List<Source.Link> links = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private boolean readsStdin;
    private boolean hasTable;
    private boolean hasLines;

    public static boolean isSeparator(String word) {
        return word.equals(":::") || word.equals("::::") || word.equals(":::+") || word.equals("::::+");
    }

    /** Adds {@code -p NAME=SPEC}. */
    public void param(String nameEqualsSpec) {
        int equals = nameEqualsSpec.indexOf('=');
        if (equals < 0) {
            throw new UsageException("the parameter " + Excerpt.quoted(nameEqualsSpec)
                    + " has no values. Write NAME=VALUES, as in -p seed=1..5");
        }
        Column column = declare(nameEqualsSpec.substring(0, equals));
        String spec = nameEqualsSpec.substring(equals + 1);
        String kind = spec.substring(0, spec.indexOf(':') + 1);
        String argument = spec.substring(kind.length());
        switch (kind) {
            case "list:" -> add(Source.of(column, splitAtCommas(argument)));
            case "lines:" -> sources.add(lines(column, argument));
            case "files:" -> add(matches(column, argument, Glob.Kind.FILES));
            case "dirs:" -> add(matches(column, argument, Glob.Kind.DIRECTORIES));
            case "glob:" -> add(matches(column, argument, Glob.Kind.ANY));
            default -> add(itemsOf(column, splitAtCommas(spec)));
        }
    }

    /** Adds a job file's list, in which each item is one value or one range. */
    public void listed(String name, List<String> items) {
        add(itemsOf(declare(name), items));
    }

    /** Adds {@code --table FILE}. */
    public void table(String file) {
        String checked = checkFileName(file);
        hasTable = true;
        sources.add(options -> new Source.Table(
                checked,
                !options.noHeader(),
                options.delimiter(),
                options.encoding(),
                options.part(),
                options.comments()));
    }

    /** Adds the lines of stdin, as a parameter without a name. */
    public void stdin() {
        sources.add(lines(Column.positional(), Source.STDIN));
    }

    /** Adds {@code --zip A,B}. The names are looked up when the tables have been read. */
    public void zip(String commaSeparatedNames) {
        List<String> parameters =
                splitAtCommas(commaSeparatedNames).stream().map(String::strip).toList();
        if (parameters.size() < 2
                || parameters.contains("")
                || Set.copyOf(parameters).size() < parameters.size()) {
            throw new UsageException("--zip " + Excerpt.quoted(commaSeparatedNames)
                    + " must name two or more different parameters, as in --zip host,port");
        }
        links.add(new Source.Link(parameters));
    }

    /** Adds the tail of a command line, which starts at a {@linkplain #isSeparator separator}. */
    public void groups(List<String> words) {
        int start = 0;
        for (int end = 1; end <= words.size(); end++) {
            if (end == words.size() || isSeparator(words.get(end))) {
                group(words.get(start), words.subList(start + 1, end));
                start = end;
            }
        }
    }

    /** Whether no source has been added. */
    public boolean isEmpty() {
        return sources.isEmpty();
    }

    public Source build(ReadOptions options) {
        if (options.separator() != null && !hasLines) {
            throw new UsageException("--separator applies only to lines from stdin, :::: or lines:FILE."
                            + " For the cells of a table, use --delimiter.")
                    .about("--separator");
        }
        if (options.encoding() != null) {
            Encodings.named(options.encoding());
        }
        List<Source> members =
                sources.stream().map(source -> source.apply(options)).toList();
        if (!links.isEmpty()) {
            return new Source.Linked(members, links);
        }
        return members.size() == 1 ? members.get(0) : new Source.Cross(members);
    }

    private void group(String separator, List<String> words) {
        if (!isSeparator(separator)) {
            throw new IllegalArgumentException("a group starts with a separator, not with " + separator);
        }
        if (!separator.startsWith("::::")) {
            Source values = Source.of(Column.positional(), words);
            addAfter(separator, options -> values);
        } else if (words.isEmpty()) {
            throw new UsageException(separator + " needs a file name after it, or - for stdin");
        } else {
            words.forEach(file -> addAfter(separator, lines(Column.positional(), file)));
        }
    }

    private void addAfter(String separator, Function<ReadOptions, Source> source) {
        if (!separator.endsWith("+")) {
            sources.add(source);
        } else if (sources.isEmpty()) {
            throw new UsageException(separator + " pairs its values with the source before it, and there is none."
                    + " Drop the + from the first source.");
        } else {
            Function<ReadOptions, Source> before = sources.remove(sources.size() - 1);
            sources.add(options -> Source.Zip.of(List.of(before.apply(options), source.apply(options))));
        }
    }

    private void add(Source source) {
        sources.add(options -> source);
    }

    private Function<ReadOptions, Source> lines(Column column, String file) {
        String checked = checkFileName(file);
        hasLines = true;
        // Beside a table, --encoding is about the table: lines are often file names, whose bytes must stay.
        return options -> new Source.Lines(
                column,
                checked,
                new LineFormat(
                        options.nulSeparated(),
                        options.keepEmpty(),
                        hasTable ? null : options.encoding(),
                        false,
                        options.comments(),
                        separator(options)));
    }

    private static @Nullable String separator(ReadOptions options) {
        String separator = options.separator();
        if (separator == null) {
            return null;
        } else if (separator.isEmpty() || (separator.contains("\n") && !options.nulSeparated())) {
            throw new UsageException("--separator needs the text between the values of one line, as in --separator ,")
                    .about("--separator");
        }
        return separator.equals("tab") || separator.equals("\\t") ? "\t" : separator;
    }

    private String checkFileName(String file) {
        if (file.isEmpty()) {
            throw new UsageException("the name of a file of values is empty. Name a file, or - for stdin.");
        } else if (!file.equals(Source.STDIN) && !file.equals("/dev/stdin")) {
            return file;
        } else if (readsStdin) {
            throw new UsageException("stdin is named twice, and can be read only once. Save it to a file first.");
        }
        readsStdin = true;
        return Source.STDIN;
    }

    private Column declare(String name) {
        if (!isName(name)) {
            throw new UsageException(Excerpt.quoted(name) + " cannot name a parameter."
                    + " A name starts with a letter or _, followed by letters, digits, _ and -.");
        } else if (!names.add(name)) {
            throw new UsageException(
                    "the parameter " + name + " is given twice. Put its values in one list, as in -p " + name + "=a,b");
        }
        return Column.named(name);
    }

    private static boolean isName(String name) {
        return !name.isEmpty()
                && (name.startsWith("_") || Character.isLetter(name.codePointAt(0)))
                && name.codePoints().allMatch(c -> Character.isLetterOrDigit(c) || c == '_' || c == '-');
    }

    private static Source matches(Column column, String pattern, Glob.Kind kind) {
        return new Source.Matches(column, new Glob(pattern, kind, false, true));
    }

    private static Source itemsOf(Column column, List<String> texts) {
        if (texts.stream().anyMatch(text -> text.indexOf('\0') >= 0)) {
            throw new UsageException(
                    "a value of " + column.name() + " holds a NUL byte, which no command can be given. Remove it.");
        }
        return new Source.Listed(column, texts.stream().map(ListItem::parse).toList());
    }

    /** The items of a list, in which {@code \,} is a comma within an item. */
    public static List<String> splitAtCommas(String list) {
        List<String> items = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= list.length(); i++) {
            if (i == list.length() || (list.charAt(i) == ',' && !list.startsWith("\\", i - 1))) {
                items.add(list.substring(start, i).replace("\\,", ","));
                start = i + 1;
            }
        }
        return items;
    }
}
