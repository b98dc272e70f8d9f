package dev.salvo.dialect.parallel.expression;

import dev.salvo.system.UsageException;
import dev.salvo.template.TemplatePart.Placeholder;
import dev.salvo.template.TemplatePart.Subject;
import dev.salvo.template.filter.Filter;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The replacement strings that {@code --plus} adds. */
public final class PlusStrings {
    private static final Pattern DEFAULT = Pattern.compile(":-(.+)", Pattern.DOTALL);
    private static final Pattern SUBSTRING = Pattern.compile(":(\\d{1,9})(?::(\\d{1,9}))?");
    private static final Pattern REPLACE = Pattern.compile("(//|/#|/%|/(?![/#%]))(.+?)/(.*)", Pattern.DOTALL);
    private static final Pattern EDIT = Pattern.compile("(##?|%%?|\\^\\^?|,,?)(.+)", Pattern.DOTALL);
    private static final String EXTENSION = "\\.[^/.]*";

    private PlusStrings() {}

    /** The string at this index that is about the job and not its values, or null. */
    public static @Nullable Placeholder aboutJob(String text, int index) {
        if (text.startsWith("{##}", index)) {
            return ofJob("{##}", Subject.TASK_NUMBER, Filter.Kind.TASK_COUNT);
        } else if (text.startsWith("{0#}", index)) {
            return ofJob("{0#}", Subject.TASK_NUMBER, Filter.Kind.PAD_TO_TASK_COUNT);
        }
        return text.startsWith("{0%}", index) ? ofJob("{0%}", Subject.SLOT, Filter.Kind.PAD_TO_SLOT_COUNT) : null;
    }

    private static Placeholder ofJob(String source, Subject subject, Filter.Kind filter) {
        return new Placeholder(source, subject, List.of(), List.of(Filter.of(filter)));
    }

    /** The string that goes on at this index, after its opening brace and any position; or null. */
    public static @Nullable Shorthand at(String text, int index) {
        int close = text.indexOf('}', index);
        List<Filter> filters = close < 0 ? List.of() : filters(text.substring(index, close));
        return filters.isEmpty() ? null : new Shorthand(close + 1, filters);
    }

    /** Empty if these are not the contents of one of the strings. */
    private static List<Filter> filters(String body) {
        return switch (body) {
            case "..", "..." -> List.of(withoutExtensions(body.length()));
            case "/..", "/..." ->
                List.of(Filter.of(Filter.Kind.AFTER_LAST_SLASH), withoutExtensions(body.length() - 1));
            case "+/" -> keeping("(.*)/[^/]*");
            case "+." -> keeping(".*\\.(.*)");
            case "+..", "+..." -> keeping(".*\\.([^/.]*" + EXTENSION.repeat(body.length() - 2) + ")");
            case "choose_k" -> PerlFilters.of("for my $i (2 .. $#arg) { skip() if $arg[$i - 1] ge $arg[$i] }");
            case "uniq" -> PerlFilters.of("my %seen; skip() if grep { $seen{$_}++ } @arg[1 .. $#arg]");
            case "host", "sshlogin", "hgrp", "agrp" ->
                throw new UsageException("{" + body + "} is about remote hosts, on which salvo parallel runs no jobs");
            default -> withArgument(body);
        };
    }

    private static Filter withoutExtensions(int count) {
        return Filter.of(Filter.Kind.SUB_BYTES, EXTENSION.repeat(count) + "$", "");
    }

    /** Gives the group of a pattern for the whole value, and nothing for a value that does not match. */
    private static List<Filter> keeping(String pattern) {
        return List.of(Filter.of(Filter.Kind.SUB_BYTES, "(?s)\\A(?:" + pattern + "|.*)\\z", "\\1"));
    }

    private static List<Filter> withArgument(String body) {
        Matcher found = DEFAULT.matcher(body);
        if (found.matches()) {
            // To GNU parallel, 0 is as empty as no text.
            return List.of(Filter.of(Filter.Kind.SUB_BYTES, "\\A0?\\z", escaped(found.group(1))));
        } else if (found.usePattern(SUBSTRING).matches()) {
            String length = found.group(2) == null ? "" : found.group(2);
            return keeping(".{" + found.group(1) + "}(.{0," + length + "}).*");
        } else if (found.usePattern(REPLACE).matches()) {
            String operator = found.group(1);
            String pattern = (operator.equals("/#") ? "^" : "") + found.group(2) + (operator.equals("/%") ? "$" : "");
            String text = found.group(3);
            return substitution(pattern, escaped(text), PerlFilters.literal(text), !operator.equals("/"));
        }
        return found.usePattern(EDIT).matches() ? edit(found.group(1), found.group(2)) : List.of();
    }

    private static List<Filter> edit(String operator, String pattern) {
        String shortest = pattern.replaceAll("(?<!\\\\)[*+]", "$0?");
        return switch (operator) {
            case "#" -> substitution("^" + shortest, "", "''", false);
            case "##" -> substitution("^" + pattern, "", "''", false);
            case "%" -> substitution("(.*)" + shortest + "$", "\\1", "$1", false);
            case "%%" -> substitution(pattern + "$", "", "''", false);
            case "^" -> substitution("^(" + pattern + ")", "\\U\\1", "uc $1", false);
            case "^^" -> substitution(pattern, "\\U\\0", "uc $&", true);
            case "," -> substitution("^(" + pattern + ")", "\\L\\1", "lc $1", false);
            default -> substitution(pattern, "\\L\\0", "lc $&", true);
        };
    }

    /**
     * @param pattern in Perl's syntax
     * @param replacement as {@link Filter.Kind#SUB_BYTES} takes it
     * @param inPerl the same replacement as a Perl expression, for a pattern that only perl surely reads right
     */
    private static List<Filter> substitution(String pattern, String replacement, String inPerl, boolean all) {
        PerlPattern known = PerlPattern.translate(pattern);
        if (known != null) {
            return List.of(Filter.of(all ? Filter.Kind.GSUB_BYTES : Filter.Kind.SUB_BYTES, known.java(), replacement));
        }
        return PerlFilters.of("my ($pattern, $new) = (" + PerlFilters.literal(pattern) + ", sub { " + inPerl
                + " }); s/$pattern/$new->()/e" + (all ? "g" : ""));
    }

    private static String escaped(String text) {
        return text.replace("\\", "\\\\");
    }
}
