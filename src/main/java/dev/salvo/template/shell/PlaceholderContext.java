package dev.salvo.template.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where one placeholder stands in the shell's grammar. The scanners fill it in; after that it is only read. */
final class PlaceholderContext {
    /** The innermost quoting around a placeholder. */
    enum Quoting {
        /** No scanner reached the placeholder. */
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

    /** Which values a placeholder accepts, from the least strict to the most. */
    enum AllowedValues {
        ANY,
        /** Only values that need no quoting. */
        PLAIN,
        NAME,
        INTEGER,
        NOTHING
    }

    Quoting quoting = Quoting.UNKNOWN;
    AllowedValues allowedValues = AllowedValues.ANY;

    /** Why values are restricted. It completes "it stands …" in the error message. */
    String reason = "";

    /** How many command substitutions enclose the placeholder. */
    int substitutionDepth;

    /** The shell parses the surrounding text more than once, so a value that needs quoting must come in a variable. */
    boolean isReparsed;

    /** Even a plain value would merge with a neighbour, as after {@code $name} or {@code ~}. */
    boolean mergesWithNeighbour;

    /** Signs such as {@code - , =} are operators here, as in brackets and braces. */
    boolean isAmongOperators;

    /** The grammar takes one word here, as in an assignment, so a list is joined. */
    boolean takesOneWord;

    /** The script has a {@code $} right before the placeholder, which the analysis has escaped. */
    boolean followsDollar;

    boolean startsWord;
    boolean isWholeWord;
    boolean isInCommandName;
    boolean isBeforeRedirection;
    boolean isInRedirectionTarget;

    /** The surrounding word has a character that no keyword has, as in <code>./{}</code>. */
    boolean isNeverKeyword;

    /** The placeholder is in an argument of a simple command, and the shell does not run that argument as code. */
    boolean isArgument;

    /** The command that runs the surrounding word as code, such as {@code eval}, if there is one. */
    @Nullable
    String evaluatedBy;

    /** The variable that the value is assigned to, if any. */
    @Nullable
    String assignedTo;

    /** The script's characters on either side of the placeholder, or {@link ScriptCursor#END}. */
    int before = ScriptCursor.END;

    int after = ScriptCursor.END;

    void restrict(AllowedValues stricter, String why) {
        if (stricter.compareTo(allowedValues) > 0) {
            allowedValues = stricter;
            reason = why;
        }
    }

    static void restrict(List<PlaceholderContext> contexts, AllowedValues stricter, String why) {
        for (PlaceholderContext context : contexts) {
            context.restrict(stricter, why);
        }
    }
}
