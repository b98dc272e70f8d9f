package dev.salvo.parameter.block;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * A record starts at each line whose start a regular expression matches. The expression sees one line without its LF or
 * CRLF, and one character for each byte, so the input needs no valid encoding.
 */
final class RegexBoundaries extends SeparatorBoundaries {
    /** The expression sees only this much of a longer line. */
    static final int MATCHED_BYTES = 64 << 10;

    private final Matcher matcher;
    private final String name;

    RegexBoundaries(InputWindow input, String name, String regex) {
        super(input, NEWLINE);
        this.name = name;
        matcher = compile(regex).matcher("");
    }

    static Pattern compile(String regex) {
        try {
            return Pattern.compile(new String(Bytes.encode(regex), ISO_8859_1), Pattern.DOTALL | Pattern.UNIX_LINES);
        } catch (PatternSyntaxException e) {
            throw new UsageException(
                    "the record start '" + Bytes.printable(regex) + "' is not a regular expression: "
                            + Bytes.printable(e.getDescription()) + ". Put \\ before a character to match it as it is.",
                    e);
        }
    }

    @Override
    boolean isBoundary(long offset) throws IOException {
        if (!input.has(offset)) {
            return true;
        }
        long limit = offset + MATCHED_BYTES;
        long end = input.after(NEWLINE, offset, limit);
        String line = input.latin1(offset, end == InputWindow.NONE ? limit : end);
        int lineBreak = line.endsWith("\r\n") ? 2 : line.endsWith("\n") ? 1 : 0;
        try {
            return matcher.reset(line).region(0, line.length() - lineBreak).lookingAt();
        } catch (StackOverflowError e) {
            throw new UsageException(
                    name + ": the record start repeats a group too often on the line at byte offset " + offset
                            + ". Repeat a class, as in [ab]*, rather than a group, as in (a|b)*.",
                    e);
        }
    }
}
