package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.parameter.verbatim.VerbatimFormat;
import dev.salvo.parameter.verbatim.VerbatimFormat.Trim;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The flags that say how a source divides into lines, and a line into values. */
final class LineFlags {
    private boolean nulSeparated;
    private @Nullable String delimiter;
    private @Nullable String endWord;
    private @Nullable String columnSeparator;
    private @Nullable String header;
    private @Nullable Trim trim;
    private boolean skipsBlank;
    private boolean skipsFirstLine;

    void addTo(Flags flags) {
        flags.flag("-0 --null", "Values end in NUL.", () -> nulSeparated = true)
                .option("-d --delimiter", "STR", "Values end in STR, such as , or \\t.", text -> {
                    delimiter = ParallelEscapes.read(text);
                })
                .option("-E", "WORD", "A source ends at the value WORD.", word -> endWord = word)
                .add(
                        Option.text("-e --eof", "WORD", null).withOptionalValue(next -> !next.startsWith("-")),
                        word -> endWord = word)
                .flag("-r --no-run-if-empty --norunifempty", "Skip blank lines.", () -> skipsBlank = true)
                .flag("--skip-first-line --skipfirstline", "Skip the first line.", () -> skipsFirstLine = true)
                .option("--trim", "n|l|r|lr", "Trim white space from these sides.", sides -> trim = trim(sides))
                .option("-C --colsep --col-sep", "REGEX", "Cut each line into values at REGEX.", regex -> {
                    columnSeparator = regex;
                })
                .option("--header", ":", "The first line of each source has its names.", text -> header = text);
    }

    /** What {@code -d} or {@code -0} says, or else a newline. */
    String delimiter() {
        return delimiter != null ? delimiter : nulSeparated ? "\0" : "\n";
    }

    /** The value of {@code --header}; null if there is none. */
    @Nullable
    String header() {
        return header;
    }

    boolean skipsFirstLine() {
        return skipsFirstLine;
    }

    VerbatimFormat format(boolean isFirstSource, boolean joinsContinued) {
        boolean hasHeader = header != null && !header.isEmpty() && !header.equals("0");
        return new VerbatimFormat(
                delimiter(),
                skipsFirstLine && isFirstSource,
                hasHeader,
                endWord == null || endWord.isEmpty() ? null : endWord,
                skipsBlank,
                joinsContinued,
                columnSeparator != null ? withJavaClasses(columnSeparator) : hasHeader ? "\t" : null,
                trim != null ? trim : columnSeparator != null ? Trim.BOTH : Trim.NONE);
    }

    /** The values in a word after {@code :::}. A delimiter cuts it, but a newline stays a part of its value. */
    List<String> valuesIn(String word) {
        String end = delimiter();
        return end.isEmpty() || end.equals("\n") ? List.of(word) : List.of(word.split(Pattern.quote(end), -1));
    }

    private static Trim trim(String sides) {
        return switch (sides) {
            case "n" -> Trim.NONE;
            case "l" -> Trim.LEFT;
            case "r" -> Trim.RIGHT;
            case "lr", "rl" -> Trim.BOTH;
            default -> throw new UsageException(Excerpt.quoted(sides) + " names no sides. Write n, l, r or lr.");
        };
    }

    /** Java would read Perl's {@code [:space:]} as a set of six characters. */
    private static String withJavaClasses(String regex) {
        return Pattern.compile(
                        "\\[:(\\^?)(alnum|alpha|ascii|blank|cntrl|digit|graph|lower|print|punct|space|upper|word|xdigit):]")
                .matcher(regex)
                .replaceAll(posix -> Matcher.quoteReplacement("[" + posix.group(1) + javaClass(posix.group(2)) + "]"));
    }

    private static String javaClass(String name) {
        return switch (name) {
            case "word" -> "\\w";
            case "ascii" -> "\\p{ASCII}";
            case "xdigit" -> "\\p{XDigit}";
            default -> "\\p{" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "}";
        };
    }
}
