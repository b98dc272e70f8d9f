package dev.salvo.report.results;

import dev.salvo.system.Bytes;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** A figure that {@code --capture NAME=REGEX} takes from each task's output. */
public record Capture(String name, Pattern pattern) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_./@%-]*+");

    /** Throws a {@link UsageException} if the text is not {@code NAME=REGEX}. */
    public static Capture parse(String text) {
        int equals = text.indexOf('=');
        if (equals < 0
                || equals == text.length() - 1
                || !NAME.matcher(text.substring(0, equals)).matches()) {
            throw new UsageException(Excerpt.quoted(text)
                    + " is not NAME=REGEX. Give the column a name of one word, as in --capture 'loss=loss: (\\S+)'.");
        }
        String regex = text.substring(equals + 1);
        try {
            return new Capture(text.substring(0, equals), Pattern.compile(regex));
        } catch (PatternSyntaxException e) {
            throw new UsageException(
                    Excerpt.quoted(regex) + " is not a regular expression: " + Bytes.printable(e.getDescription())
                            + ". Put a backslash before a character that is meant literally.",
                    e);
        }
    }

    /** The first group of the line's last match, or the whole match if the pattern has no group. Null without one. */
    @Nullable
    String lastIn(String line) {
        Matcher matcher = pattern.matcher(line);
        String found = null;
        try {
            while (matcher.find()) {
                // A pattern such as (.*) also matches the empty text at the line's end, which nobody means.
                if (matcher.end() > matcher.start()) {
                    found = Objects.requireNonNullElse(matcher.group(Math.min(1, matcher.groupCount())), "");
                }
            }
        } catch (StackOverflowError e) {
            throw new UsageException("--capture " + name + ": the pattern repeats a group too often for a line of "
                    + line.length() + " characters. Repeat a class instead: [ab]* rather than (a|b)*.");
        }
        return found;
    }
}
