package dev.salvo.template.shell;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.shell.PlaceholderContext.AllowedValues;
import dev.salvo.template.shell.PlaceholderContext.Quoting;
import java.util.List;
import java.util.StringJoiner;

/** Quotes values for one {@link PlaceholderContext} so that the shell reads them unchanged, or refuses them. */
final class ValueQuoter {
    /** In GBK, Big5 and Shift JIS these can be the second byte of a character that starts with a value's last byte. */
    private static final String TRAILING_BYTES = "\\`|{}[]~^@" + MarkedText.MARK;

    private final PlaceholderContext context;
    private final ParsedScript.Placeholder placeholder;
    private final List<String> delimiters;
    private final AllowedValues allowedValues;
    private final String reason;

    ValueQuoter(
            PlaceholderContext context,
            ParsedScript.Placeholder placeholder,
            List<String> delimiters,
            boolean guardsInnerCode) {
        this.context = context;
        this.placeholder = placeholder;
        this.delimiters = delimiters;

        if (context.allowedValues == AllowedValues.NOTHING && !placeholder.isRaw()) {
            throw new UsageException("cannot keep a value as text at " + Excerpt.of(placeholder.source())
                    + ": it stands " + context.reason
                    + ". If the value is meant as code, add the filter |raw (in a dialect: the flag --raw)");
        }
        boolean readAgain = guardsInnerCode
                && context.evaluatedBy != null
                && context.allowedValues == AllowedValues.ANY
                && !placeholder.isAlreadyQuoted();
        this.allowedValues = readAgain ? AllowedValues.PLAIN : context.allowedValues;
        this.reason = readAgain
                ? "in code that " + context.evaluatedBy + " reads a second time (the filter |quote allows for that)"
                : context.reason;
    }

    /** The words that the items make in a simple command. */
    List<String> words(List<String> items) {
        boolean separate = context.quoting == Quoting.BARE && !context.takesOneWord;
        // An empty list may vanish only where that leaves its neighbours' meaning alone.
        boolean mayVanish = context.isWholeWord && !context.isInCommandName;
        return separate && (mayVanish || !items.isEmpty()) ? items : List.of(String.join(" ", items));
    }

    /** To GNU parallel, <code>${1}</code> is the variable that the value names. Any other value stays text. */
    boolean namesVariable(List<String> items) {
        return context.followsDollar
                && placeholder.followsParallel()
                && items.size() == 1
                && !items.get(0).isEmpty()
                && Ascii.isMadeOfNamePartsAnd(items.get(0), "");
    }

    String quote(List<String> items, HoistedAssignments assignments) {
        if (context.quoting == Quoting.COMMENT) {
            return forComment(String.join(" ", items));
        }
        if (allowedValues == AllowedValues.INTEGER) {
            return integer(String.join(" ", items), assignments);
        }
        if (allowedValues == AllowedValues.NAME) {
            String name = String.join(" ", items);
            require(Ascii.isMadeOfNamePartsAnd(name, ""), name, "letters, digits and _");
            return context.mergesWithNeighbour ? quote(name, assignments) : name;
        }
        if (allowedValues == AllowedValues.PLAIN) {
            for (String item : items) {
                require(ShellWords.isBare(item), item, "letters, digits and _ " + ShellWords.SAFE_PUNCTUATION);
            }
        }
        if (items.isEmpty() && placeholder.followsParallel() && isBesideText()) {
            return "";
        }
        List<String> words = words(items);
        if (words.size() == 1) {
            return quote(words.get(0), assignments);
        }
        StringJoiner quoted = new StringJoiner(" ");
        for (String word : words) {
            quoted.add(quote(word, assignments));
        }
        return quoted.toString();
    }

    /** Whether the word has text of its own, so that it needs no quotes to stay a word. */
    private boolean isBesideText() {
        return !context.followsDollar
                && !context.isInCommandName
                && (isPlain(context.before) || isPlain(context.after));
    }

    private static boolean isPlain(int c) {
        return Ascii.isNamePart(c) || Ascii.isOneOf(c, ShellWords.SAFE_PUNCTUATION);
    }

    /** Where GNU parallel leaves a value bare, it may join its neighbours, as in <code>~{}</code>. */
    private boolean goesInBare(String value, boolean asParallel) {
        if (!asParallel) {
            return needsNoQuoting(value);
        }
        // Digits before a redirection would name a descriptor, and the value would be lost.
        boolean needsCare = context.isReparsed || context.isBeforeRedirection;
        return ShellWords.isBareForParallel(value) && (!needsCare || needsNoQuoting(value));
    }

    private String quote(String value, HoistedAssignments assignments) {
        boolean asParallel = placeholder.followsParallel() && context.quoting == Quoting.BARE;
        if (goesInBare(value, asParallel)) {
            return value;
        }
        // bash scans a command substitution several times, and some of those passes track quotes only roughly.
        boolean byVariable = context.isReparsed
                || (context.substitutionDepth > 0 && (hasControls(value) || Ascii.containsAny(value, "'\"`\\$()")));
        if (context.quoting == Quoting.BODY || (context.quoting == Quoting.DOUBLE && byVariable)) {
            return assignments.reference(value);
        }
        if (context.quoting == Quoting.DOUBLE && canBeEscaped(value)) {
            return escapedForDoubleQuotes(value);
        }
        if (context.quoting == Quoting.SINGLE && !byVariable) {
            return ShellWords.insideSingleQuotes(value);
        }
        if (asParallel && !byVariable && !ShellWords.isBareForParallel(value)) {
            return ShellWords.quoteAsParallel(value);
        }
        String word = byVariable ? '"' + assignments.reference(value) + '"' : ShellWords.singleQuoted(value);
        return switch (context.quoting) {
            case SINGLE -> "'" + word + "'";
            case DOUBLE -> '"' + word + '"';
            case ESCAPES -> "'" + word + "$'";
            default -> word;
        };
    }

    private boolean needsNoQuoting(String value) {
        if (context.mergesWithNeighbour || !ShellWords.isBare(value) || endsInLeadByte(value)) {
            return false;
        }
        if (context.isReparsed && (!isAscii(value) || couldEndDocument(value))) {
            return false;
        }
        if (context.quoting == Quoting.OPERAND) {
            return Ascii.isMadeOfNamePartsAnd(value, ".-");
        }
        if (context.quoting != Quoting.BARE) {
            return true;
        }
        if (Ascii.isDigits(value) || allowedValues == AllowedValues.INTEGER) {
            return !context.isBeforeRedirection;
        }
        return !context.isAmongOperators && !(context.isInCommandName && couldBeSyntax(value));
    }

    private boolean couldBeSyntax(String value) {
        return value.indexOf('=') >= 0
                || value.startsWith("-")
                || (context.isWholeWord
                        ? ShellBuiltins.isKeyword(value)
                        : !context.isNeverKeyword && ShellBuiltins.isPartOfKeyword(value));
    }

    private boolean couldEndDocument(String value) {
        for (String delimiter : delimiters) {
            if (delimiter.contains(value)) {
                return true;
            }
        }
        return false;
    }

    private boolean endsInLeadByte(String value) {
        return !value.isEmpty()
                && value.charAt(value.length() - 1) > 127
                && Ascii.isOneOf(context.after, TRAILING_BYTES);
    }

    /** Backslashes are unsafe after a non-ASCII byte, which could form a two-byte character with one. */
    private boolean canBeEscaped(String value) {
        if (context.mergesWithNeighbour || context.before > 127 || hasControls(value)) {
            return false;
        }
        return isAscii(value) || !(Ascii.containsAny(value, "\\\"$`") || endsInLeadByte(value));
    }

    /** Writes the value without leading zeros, which would make the shell read it as octal. */
    private String integer(String value, HoistedAssignments assignments) {
        String digits = value.startsWith("-") || value.startsWith("+") ? value.substring(1) : value;
        require(Ascii.isDigits(digits), value, "whole numbers");
        if (Ascii.isNamePart(context.before) || context.before == MarkedText.MARK) {
            require(digits.equals(value), value, "digits");
            return quote(value, assignments);
        }
        String number;
        try {
            number = Long.toString(Long.parseLong(value));
        } catch (NumberFormatException e) {
            throw placeholder.refusal(value, "it stands " + reason + ", and does not fit in the shell's 64 bits");
        }
        // Without the space, x-{} would become a decrement, and ${x:{}} a default.
        boolean apart =
                context.quoting != Quoting.BARE && number.startsWith("-") && Ascii.isOneOf(context.before, "-:");
        return (apart ? " " : "") + quote(number, assignments);
    }

    private void require(boolean holds, String value, String allowed) {
        if (!holds) {
            throw placeholder.refusal(
                    value, "it stands " + reason + ", where salvo can keep only " + allowed + " as text");
        }
    }

    static String escapedForDoubleQuotes(String value) {
        StringBuilder out = new StringBuilder(value.length() + 4);
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c == '\\' || c == '"' || c == '$' || c == '`') {
                out.append('\\');
            }
            out.append(c);
        }
        return out.toString();
    }

    /** A comment is never run, so its value need not be exact. Characters that could end the comment are replaced. */
    static String forComment(String value) {
        char[] safe = value.toCharArray();
        for (int i = 0; i < safe.length; i++) {
            if (!Ascii.isNamePart(safe[i]) && !Ascii.isOneOf(safe[i], ShellWords.SAFE_PUNCTUATION)) {
                safe[i] = '_';
            }
        }
        return new String(safe);
    }

    private static boolean hasControls(String value) {
        for (int i = 0; i < value.length(); i++) {
            if (value.charAt(i) < ' ' || value.charAt(i) == 127) {
                return true;
            }
        }
        return false;
    }

    private static boolean isAscii(String value) {
        for (int i = 0; i < value.length(); i++) {
            if (value.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }
}
