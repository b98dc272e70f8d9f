package dev.salvo.dialect.pt;

import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Translates a regular expression from Python 3.11 to Java. Groups keep their numbers. Counted repeats such as
 * <code>a{2}</code> need no translation, since no placeholder can hold a brace.
 */
final class PythonRegex {
    private static final int DEEPEST = 64;
    private static final String FLAG_LETTERS = "aimsux";

    /** Java's lookbehind counts chars, not code points, unless a supplementary character follows in the expression. */
    private static final String BY_WHOLE_CHARACTERS = "(?:" + Character.toString(0x10000) + "){0}";

    private final PythonEscapes in;
    private final boolean invertsGreed;
    private final Map<String, Integer> groupNames = new HashMap<>();
    private final BitSet closedGroups = new BitSet();
    private final String java;
    private String flags = "";
    private int groups;
    private int depth;
    private boolean looksBehind;

    /** With {@code invertsGreed}, greedy repeats become lazy and lazy ones greedy. */
    PythonRegex(String source, boolean invertsGreed) {
        this.in = new PythonEscapes(source);
        this.invertsGreed = invertsGreed;
        Matcher leading =
                Pattern.compile("\\G\\(\\?([" + FLAG_LETTERS + "]+)\\)").matcher(source);
        while (leading.find()) {
            in.take(leading.group());
            flags += leading.group(1);
        }
        String body = String.join("|", branches());
        body = has('i') ? withCaseRule(body) : body;
        if (in.peek() != PythonEscapes.END) {
            throw new UsageException("a ) has no (");
        }
        java = looksBehind ? body + BY_WHOLE_CHARACTERS : body;
    }

    String inJava() {
        return java;
    }

    Map<String, Integer> groupNames() {
        return groupNames;
    }

    private boolean has(char flag) {
        return flags.indexOf(flag) >= 0;
    }

    /** Every flag but {@code i} is translated away. */
    private String withCaseRule(String body) {
        return (!has('i') ? "(?-i:" : has('a') ? "(?i-u:" : "(?iu:") + body + ")";
    }

    private List<String> branches() {
        if (++depth > DEEPEST) {
            throw new UsageException("groups nest more than " + DEEPEST + " deep");
        }
        List<String> branches = new ArrayList<>();
        do {
            StringBuilder branch = new StringBuilder();
            for (skipComments(); in.peek() != PythonEscapes.END && !in.sees("|") && !in.sees(")"); skipComments()) {
                String anchor = anchor();
                branch.append(anchor != null ? anchor : atom() + repeat());
            }
            branches.add(branch.toString());
        } while (in.take("|"));
        depth--;
        return branches;
    }

    private void skipComments() {
        while (true) {
            if (in.take("(?#")) {
                in.upTo(')');
            } else if (has('x') && in.sees("#")) {
                while (in.peek() != PythonEscapes.END && !in.sees("\n")) {
                    in.next();
                }
            } else if (has('x') && " \t\n\r\f\013".indexOf(in.peek()) >= 0) {
                in.next();
            } else {
                return;
            }
        }
    }

    private @Nullable String anchor() {
        if (in.take("^")) {
            return has('m') ? "(?<![^\\n])" : "\\A";
        } else if (in.take("$")) {
            return has('m') ? "(?![^\\n])" : "$";
        } else if (in.take("\\A")) {
            return "\\A";
        } else if (in.take("\\Z")) {
            return "\\z";
        }
        boolean isBoundary = in.take("\\b");
        if (!isBoundary && !in.take("\\B")) {
            return null;
        }
        looksBehind = true;
        String word = PythonSets.word(has('a'));
        String boundary = "(?<=" + word + ")(?!" + word + ")|(?<!" + word + ")(?=" + word + ")";
        return isBoundary ? "(?:" + boundary + ")" : "(?!\\A\\z|" + boundary + ")";
    }

    private String atom() {
        int c = in.next();
        return switch (c) {
            case '.' -> has('s') ? "(?s:.)" : ".";
            case '[' -> PythonSets.bracketed(in, has('a'));
            case '(' -> group();
            case '\\' -> escape();
            case '*', '+', '?' ->
                throw new UsageException((char) c + " has nothing to repeat; \\" + (char) c + " is the sign itself");
            default -> PythonSets.literal(c);
        };
    }

    private String repeat() {
        skipComments();
        if ("*+?".indexOf(in.peek()) < 0) {
            return "";
        }
        String sign = Character.toString(in.next());
        return in.take("+") ? sign + "+" : in.take("?") != invertsGreed ? sign + "?" : sign;
    }

    private String escape() {
        if (in.seesGroupNumber()) {
            return reference(Integer.toString(in.groupNumber()));
        }
        String named = PythonSets.named(in, has('a'));
        return named != null ? named : PythonSets.literal(in.character());
    }

    private String reference(String group) {
        int number = group.matches("[0-9]{1,9}") ? Integer.parseInt(group) : groupNames.getOrDefault(group, 0);
        if (!closedGroups.get(number)) {
            throw new UsageException("no group '" + group + "' ends before the reference to it");
        }
        return "\\k<g" + number + ">";
    }

    private String group() {
        if (!in.take("?")) {
            return capturing();
        } else if (in.take("P<")) {
            String name = in.upTo('>');
            if (!name.matches("[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*") || groupNames.put(name, groups + 1) != null) {
                throw new UsageException("the group name '" + name + "' is malformed or repeated");
            }
            return capturing();
        } else if (in.take("P=")) {
            return reference(in.upTo(')'));
        } else if (in.take("(")) {
            return conditional(reference(in.upTo(')')));
        }
        for (String kind : List.of(":", "=", "!", ">", "<=", "<!")) {
            if (in.take(kind)) {
                looksBehind |= kind.startsWith("<");
                return "(?" + kind + String.join("|", inside()) + ")";
            }
        }
        return withOwnFlags();
    }

    private List<String> inside() {
        List<String> branches = branches();
        in.upTo(')');
        return branches;
    }

    private String capturing() {
        int number = ++groups;
        String body = String.join("|", inside());
        closedGroups.set(number);
        return "(?<g" + number + ">" + body + ")";
    }

    /**
     * Java has no conditionals, so this tests whether the group matched by looking for its text earlier in the input.
     */
    private String conditional(String reference) {
        List<String> branches = inside();
        if (branches.size() > 2) {
            throw new UsageException("a conditional has more than two branches");
        }
        String behind = "(?=" + reference + ")[\\s\\S]{0,99999999})";
        return "(?:(?<=" + behind + branches.get(0) + "|(?<!" + behind + (branches.size() == 2 ? branches.get(1) : "")
                + ")";
    }

    private String withOwnFlags() {
        String outer = flags;
        boolean turnsOff = false;
        for (int c = in.next(); c != ':'; c = in.next()) {
            if (c == '-' && !turnsOff) {
                turnsOff = true;
            } else if (FLAG_LETTERS.indexOf(c) < 0) {
                throw new UsageException(
                        c == ')'
                                ? "flags such as (?i) must come first, or enclose their part as in (?i:...)"
                                : "unknown kind of group; a named one is (?P<name>...)");
            } else {
                flags = turnsOff || c == 'u'
                        ? flags.replace(c == 'u' ? "a" : Character.toString(c), "")
                        : flags + (char) c;
            }
        }
        String group = withCaseRule(String.join("|", inside()));
        flags = outer;
        return group;
    }
}
