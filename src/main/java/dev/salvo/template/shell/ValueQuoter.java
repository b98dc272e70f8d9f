package dev.salvo.template.shell;

import dev.salvo.system.UsageException;
import dev.salvo.template.Messages;
import dev.salvo.template.shell.PlaceholderContext.Demand;
import dev.salvo.template.shell.PlaceholderContext.Quoting;
import java.util.List;
import java.util.StringJoiner;

/** Spells values for one {@link PlaceholderContext} so that the shell reads exactly them, or refuses. */
final class ValueQuoter {
    /** In GBK, Big5 and Shift JIS these can be the second half of a character that a value's last byte begins. */
    private static final String SECOND_HALVES = "\\`|{}[]~^@" + MarkedText.MARK;

    private final PlaceholderContext site;
    private final ParsedScript.Placeholder placeholder;
    private final List<String> delimiters;
    private final Demand demand;
    private final String reason;

    ValueQuoter(
            PlaceholderContext site,
            ParsedScript.Placeholder placeholder,
            List<String> delimiters,
            boolean guardsInnerCode) {
        this.site = site;
        this.placeholder = placeholder;
        this.delimiters = delimiters;

        if (site.demand == Demand.NOTHING && !placeholder.isRaw()) {
            throw new UsageException("cannot keep a value as text at " + Messages.excerpt(placeholder.source())
                    + ": it stands " + site.reason
                    + ". If the value is meant as code, add the filter |raw (in brun, pll and ppll: the flag --raw)");
        }
        boolean readAgain = guardsInnerCode
                && site.innerReader != null
                && site.demand == Demand.ANY
                && !placeholder.isAlreadyQuoted();
        this.demand = readAgain ? Demand.PLAIN : site.demand;
        this.reason = readAgain
                ? "in code that " + site.innerReader + " reads a second time (the filter |quote allows for that)"
                : site.reason;
    }

    /** The words that the items make in a simple command. */
    List<String> words(List<String> items) {
        boolean separate = site.quoting == Quoting.BARE && !site.takesOneWord;
        // An empty list may vanish only where that leaves its neighbours' meaning alone.
        boolean mayVanish = site.isWholeWord && !site.isInCommandName;
        return separate && (mayVanish || !items.isEmpty()) ? items : List.of(String.join(" ", items));
    }

    String spell(List<String> items, HoistedAssignments prelude) {
        if (site.quoting == Quoting.COMMENT) {
            return forComment(String.join(" ", items));
        }
        if (demand == Demand.INTEGER) {
            return integer(String.join(" ", items), prelude);
        }
        if (demand == Demand.NAME) {
            String name = String.join(" ", items);
            require(Ascii.isMadeOfNamePartsAnd(name, ""), name, "letters, digits and _");
            return site.isGlued ? spell(name, prelude) : name;
        }
        if (demand == Demand.PLAIN) {
            for (String item : items) {
                require(ShellWords.isBare(item), item, "letters, digits and _ " + ShellWords.BARE_SIGNS);
            }
        }
        List<String> words = words(items);
        if (words.size() == 1) {
            return spell(words.get(0), prelude);
        }
        StringJoiner spelled = new StringJoiner(" ");
        for (String word : words) {
            spelled.add(spell(word, prelude));
        }
        return spelled.toString();
    }

    private String spell(String value, HoistedAssignments prelude) {
        if (canStandAsItIs(value)) {
            return value;
        }
        // bash goes over a command substitution several times, and some of those passes follow quotes only roughly.
        boolean byVariable =
                site.isIndirect || (site.level > 0 && (hasControls(value) || Ascii.containsAny(value, "'\"`\\$()")));
        if (site.quoting == Quoting.BODY || (site.quoting == Quoting.DOUBLE && byVariable)) {
            return prelude.reference(value);
        }
        if (site.quoting == Quoting.DOUBLE && canBeEscaped(value)) {
            return escapedForDoubleQuotes(value);
        }
        if (site.quoting == Quoting.SINGLE && !byVariable) {
            return ShellWords.insideSingleQuotes(value);
        }
        String word = byVariable ? '"' + prelude.reference(value) + '"' : ShellWords.singleQuoted(value);
        return switch (site.quoting) {
            case SINGLE -> "'" + word + "'";
            case DOUBLE -> '"' + word + '"';
            case ESCAPES -> "'" + word + "$'";
            default -> word;
        };
    }

    private boolean canStandAsItIs(String value) {
        if (site.isGlued || !ShellWords.isBare(value) || endsInHalfCharacter(value)) {
            return false;
        }
        if (site.isIndirect && (!isAscii(value) || couldEndDocument(value))) {
            return false;
        }
        if (site.quoting == Quoting.OPERAND) {
            return Ascii.isMadeOfNamePartsAnd(value, ".-");
        }
        if (site.quoting != Quoting.BARE) {
            return true;
        }
        if (Ascii.isDigits(value) || demand == Demand.INTEGER) {
            return !site.isBeforeRedirection;
        }
        return !site.isAmongOperators && !(site.isInCommandName && couldBeGrammar(value));
    }

    private boolean couldBeGrammar(String value) {
        return value.indexOf('=') >= 0
                || value.startsWith("-")
                || (site.isWholeWord
                        ? ShellBuiltins.isKeyword(value)
                        : !site.isNeverKeyword && ShellBuiltins.isPartOfKeyword(value));
    }

    private boolean couldEndDocument(String value) {
        for (String delimiter : delimiters) {
            if (delimiter.contains(value)) {
                return true;
            }
        }
        return false;
    }

    private boolean endsInHalfCharacter(String value) {
        return !value.isEmpty() && value.charAt(value.length() - 1) > 127 && Ascii.isOneOf(site.after, SECOND_HALVES);
    }

    /** A backslash is no escape where the byte before it may claim it as its second half. */
    private boolean canBeEscaped(String value) {
        if (site.isGlued || site.before > 127 || hasControls(value)) {
            return false;
        }
        return isAscii(value) || !(Ascii.containsAny(value, "\\\"$`") || endsInHalfCharacter(value));
    }

    /** In decimal with no leading zeros, which the shell would take for octal. */
    private String integer(String value, HoistedAssignments prelude) {
        String digits = value.startsWith("-") || value.startsWith("+") ? value.substring(1) : value;
        require(Ascii.isDigits(digits), value, "whole numbers");
        if (Ascii.isNamePart(site.before) || site.before == MarkedText.MARK) {
            require(digits.equals(value), value, "digits");
            return spell(value, prelude);
        }
        String number;
        try {
            number = Long.toString(Long.parseLong(value));
        } catch (NumberFormatException e) {
            throw placeholder.refusal(value, "it stands " + reason + ", and does not fit in the shell's 64 bits");
        }
        // Without the space, x-{} would become a decrement, and ${x:{}} a default.
        boolean apart = site.quoting != Quoting.BARE && number.startsWith("-") && Ascii.isOneOf(site.before, "-:");
        return (apart ? " " : "") + spell(number, prelude);
    }

    private void require(boolean holds, String value, String allowed) {
        if (!holds) {
            throw placeholder.refusal(
                    value, "it stands " + reason + ", where salvo can keep only " + allowed + " as text");
        }
    }

    private static String escapedForDoubleQuotes(String value) {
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

    /** Nothing reads a comment, so it gets a likeness that cannot end it. */
    private static String forComment(String value) {
        char[] likeness = value.toCharArray();
        for (int i = 0; i < likeness.length; i++) {
            if (!Ascii.isNamePart(likeness[i]) && !Ascii.isOneOf(likeness[i], ShellWords.BARE_SIGNS)) {
                likeness[i] = '_';
            }
        }
        return new String(likeness);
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
