package dev.salvo.template.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where one placeholder stands in the shell's grammar. The scanners fill it in; after that it is only read. */
final class PlaceholderContext {
    /** The innermost quoting around it. */
    enum Quoting {
        /** No scanner reached it. */
        UNKNOWN,
        BARE,
        SINGLE,
        DOUBLE,
        /** {@code $'…'}. */
        ESCAPES,
        /** A here-document or arithmetic, where quotes would be text but expansions are not split. */
        BODY,
        /** The word in {@code ${x:-word}} and its like. */
        OPERAND,
        COMMENT
    }

    /** Which values can stand there, from the laxest to the strictest. */
    enum Demand {
        ANY,
        /** Those that need no quoting. */
        PLAIN,
        NAME,
        INTEGER,
        NOTHING
    }

    Quoting quoting = Quoting.UNKNOWN;
    Demand demand = Demand.ANY;

    /** Completes "it stands …", for a refusal. */
    String reason = "";

    /** How many command substitutions enclose it. */
    int level;

    /** The shell reads the text around it more than once, so that only a variable carries any value through. */
    boolean isIndirect;

    /** Even a plain value would merge with a neighbour, as after {@code $name} or {@code ~}. */
    boolean isGlued;

    /** Signs such as {@code - , =} mean something there, as in brackets and braces. */
    boolean isAmongOperators;

    /** The grammar takes one word there, as in an assignment, so a list is joined. */
    boolean takesOneWord;

    boolean startsWord;
    boolean isWholeWord;
    boolean isInCommandName;
    boolean isBeforeRedirection;

    /** Its word holds a sign that no keyword has, as in <code>./{}</code>. */
    boolean isNeverKeyword;

    /** It is in an argument of a simple command, and not one that the shell goes on to run. */
    boolean isArgument;

    /** The command that reads the surrounding word as a script once more, if any. */
    @Nullable
    String innerReader;

    /** The variable that it is assigned to, if any. */
    @Nullable
    String assignedTo;

    /** The script's characters on either side of it, or {@link ScriptCursor#END}. */
    int before = ScriptCursor.END;

    int after = ScriptCursor.END;

    void restrict(Demand stricter, String why) {
        if (stricter.compareTo(demand) > 0) {
            demand = stricter;
            reason = why;
        }
    }

    static void restrict(List<PlaceholderContext> sites, Demand stricter, String why) {
        for (PlaceholderContext site : sites) {
            site.restrict(stricter, why);
        }
    }
}
