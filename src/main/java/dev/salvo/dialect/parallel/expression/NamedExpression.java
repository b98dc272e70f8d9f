package dev.salvo.dialect.parallel.expression;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --rpl 'TAG EXPRESSION'} defines. Parentheses in the tag hold regular expressions, and {@code $$1} in the
 * expression is the text that the first of them matched.
 */
public final class NamedExpression {
    private final String tag;
    private final String expression;

    /** Matches the tag, without its opening brace if it has one. */
    private final Pattern pattern;

    public NamedExpression(String definition) {
        String[] parts = definition.split("\\s", 2);
        tag = parts[0];
        expression = parts.length > 1 ? parts[1] : "";
        if (tag.isEmpty()) {
            throw new UsageException("--rpl needs a tag, a space and a Perl expression, as in --rpl '{up} $_=uc'");
        }
        try {
            pattern = Pattern.compile(regex(isInBraces() ? tag.substring(1) : tag));
        } catch (PatternSyntaxException e) {
            throw new UsageException(
                    "the parentheses in the --rpl tag " + Excerpt.quoted(tag) + " must hold a regular expression: "
                            + Excerpt.of(e.getDescription()),
                    e);
        }
    }

    private static String regex(String tag) {
        StringBuilder regex = new StringBuilder();
        int depth = 0;
        int at = 0;
        while (at < tag.length()) {
            int length = depth > 0 && tag.charAt(at) == '\\' && at + 1 < tag.length()
                    ? 2
                    : Character.charCount(tag.codePointAt(at));
            String piece = tag.substring(at, at + length);
            depth += piece.equals("(") && tag.indexOf(')', at) >= 0 ? 1 : 0;
            regex.append(depth > 0 ? piece : Pattern.quote(piece));
            depth -= depth > 0 && piece.equals(")") ? 1 : 0;
            at += length;
        }
        return regex.toString();
    }

    public String tag() {
        return tag;
    }

    /** Such a tag also takes a position after its opening brace. */
    public boolean isInBraces() {
        return tag.length() > 1 && tag.startsWith("{");
    }

    /** Null unless the tag starts at this index; or, for one in braces, what follows its brace and position. */
    public @Nullable Shorthand at(String text, int index) {
        Matcher found = pattern.matcher(text).region(index, text.length());
        if (!found.lookingAt() || found.end() == index) {
            return null;
        }
        StringBuilder variables = new StringBuilder();
        String code = expression;
        for (int group = found.groupCount(); group > 0; group--) {
            String matched = Objects.requireNonNullElse(found.group(group), "");
            variables.append("my $tag_part" + group + " = " + PerlFilters.literal(matched) + "; ");
            code = code.replace("$$" + group, "${tag_part" + group + "}");
        }
        return new Shorthand(found.end(), PerlFilters.of(variables + code));
    }
}
