package dev.salvo.template.filter;

import dev.salvo.template.shell.Ascii;
import java.util.List;

/**
 * One transformation of a placeholder's value. To add a filter, add a {@link Kind}, its case in {@link
 * FilterChain} and its line in {@code cli/templates.txt}. Filters are stored with each run.
 */
public record Filter(Kind kind, List<String> arguments) {
    public Filter {
        arguments = List.copyOf(arguments);
        if (arguments.size() != kind.arity()) {
            throw new IllegalArgumentException(kind + " takes " + kind.arity() + " arguments");
        }
    }

    public static Filter of(Kind kind, String... arguments) {
        return new Filter(kind, List.of(arguments));
    }

    /** Whether it works only with a {@link FilterContext}. */
    public boolean needsRun() {
        return kind == Kind.PERL || kind == Kind.PAD_TO_SLOT_COUNT || needsTaskCount();
    }

    public boolean needsTaskCount() {
        return kind == Kind.TASK_COUNT || kind == Kind.PAD_TO_TASK_COUNT || calls("total_jobs");
    }

    /** Whether it is a Perl expression that has this function's name as a word, and so may call it. */
    public boolean calls(String function) {
        if (kind != Kind.PERL) {
            return false;
        }
        String code = " " + arguments.get(0) + " ";
        for (int at = code.indexOf(function); at >= 0; at = code.indexOf(function, at + 1)) {
            char before = code.charAt(at - 1);
            if (before != '$' && !Ascii.isNamePart(before) && !Ascii.isNamePart(code.charAt(at + function.length()))) {
                return true;
            }
        }
        return false;
    }

    /** What a filter does. RE is a Java regular expression; NEW is as {@link Replacement} reads it. */
    public enum Kind {
        BASENAME("basename"),
        DIRNAME("dirname"),
        NOEXT("noext"),
        NOEXTS("noexts"),
        /** GNU parallel's <code>{.}</code>, to which even the dot of {@code .profile} starts an extension. */
        BEFORE_LAST_DOT(""),
        UPPER("upper"),
        LOWER("lower"),
        CAPITALIZE("capitalize"),
        LSTRIP("lstrip/RE/"),
        RSTRIP("rstrip/RE/"),
        SUB("sub/RE/NEW/"),
        GSUB("gsub/RE/NEW/"),
        DEFAULT("default/TEXT/"),
        PAD("pad/WIDTH/"),
        SPLIT("split/RE/"),
        QUOTE("quote"),
        RAW("raw"),
        FIRST("first"),
        LAST("last"),
        ITEM("item/N/"),
        SLICE("slice/FROM/TO/"),
        GREP("grep/RE/"),
        REJECT("reject/RE/"),
        UNIQ("uniq"),
        PREFIX("prefix"),
        JOIN("join/SEP/"),
        COUNT("count"),

        /** The value at PATH in JSON, or empty text. A name such as <code>{metadata.name}</code> starts with it. */
        JSON_PATH("/PATH/"),
        /** Makes a list of equal items one value. It follows a {@link #JSON_PATH} by which the rows are grouped. */
        ONE_IF_EQUAL(""),

        // The rest have no name in salvo's own syntax, and serve the dialects.

        /** Python's {@code os.path.dirname}, but {@code ./} for a name without a slash. */
        BEFORE_LAST_SLASH(""),
        /** Python's {@code os.path.basename}, which is empty after a trailing slash. */
        AFTER_LAST_SLASH(""),
        TRIM(""),
        UNCAPITALIZE(""),
        /** Removes the shortest suffix that matches as a whole. */
        RSTRIP_SHORTEST("/RE/"),
        /** Python's {@code re.split}: every match divides, and its groups become items. */
        SPLIT_WITH_GROUPS("/RE/"),
        SPLIT_ONCE_WITH_GROUPS("/RE/"),
        /** In single quotes, with a backslash before quotes and backslashes. No shell reads that. */
        QUOTE_WITH_BACKSLASHES(""),
        /** A backslash before whatever a shell might take for syntax. */
        ESCAPE(""),
        /** Pads to WIDTH characters. SIDE is where the text goes: {@code <}, {@code >} or {@code ^}. */
        ALIGN("/FILL/SIDE/WIDTH/"),
        /** See {@link ByteSubstitution}. */
        SUB_BYTES("/RE/NEW/"),
        GSUB_BYTES("/RE/NEW/"),
        /** What the Perl expression leaves in {@code $_}. */
        PERL("/EXPRESSION/"),
        /** The number of the run's tasks, whatever the value. */
        TASK_COUNT(""),
        /** Pads with zeros to the width of the highest task number. */
        PAD_TO_TASK_COUNT(""),
        PAD_TO_SLOT_COUNT(""),
        /** Leaves the items alone, and has the word around the placeholder repeated for each of them. */
        REPEAT_WORD(""),
        /**
         * Leaves the items alone, and has a script quote them by {@code ShellWords.quoteAsParallel}. Together with
         * {@link #RAW} they are quoted so wherever they stand, even between quotes.
         */
        QUOTE_AS_PARALLEL(""),
        /** A whole number less one. Other text stays as it is. */
        DECREMENT(""),
        /** Refuses an empty list. */
        REQUIRE_ITEMS(""),
        /** Makes an empty list the list of TEXT. */
        IF_NO_ITEMS("/TEXT/");

        private final String usage;

        Kind(String usage) {
            this.usage = usage;
        }

        /** How the filter is written, with a slash around each argument. */
        String usage() {
            return usage;
        }

        /** The filter's name in salvo's syntax; empty if it has none there. */
        String word() {
            int slash = usage.indexOf('/');
            return slash < 0 ? usage : usage.substring(0, slash);
        }

        int arity() {
            int slashes = usage.length() - usage.replace("/", "").length();
            return Math.max(0, slashes - 1);
        }
    }
}
