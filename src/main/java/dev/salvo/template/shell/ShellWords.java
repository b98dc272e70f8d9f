package dev.salvo.template.shell;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes words so that any POSIX shell reads them back unchanged. */
public final class ShellWords {
    /** What may stand unquoted besides letters, digits and underscores. */
    static final String SAFE_PUNCTUATION = "-./:,+@%=";

    /** A value is quoted in a script, the script as a word of {@code sh -c}, and that line for {@code eval}. */
    private static final int DEEPEST_QUOTING = 3;

    private ShellWords() {}

    /** The word as an argument: bare where that is safe, otherwise in single quotes. */
    public static String quote(String word) {
        return isBare(word) ? word : singleQuoted(word);
    }

    /** The word as GNU parallel quotes it: fewer characters stay bare, and a single quote goes in double quotes. */
    public static String quoteAsParallel(String word) {
        if (word.isEmpty()) {
            return "''";
        } else if (isBareForParallel(word)) {
            return word;
        }
        String quoted = "'" + word.replace("'", "'\"'\"'") + "'";
        return quoted.substring(word.startsWith("'") ? 2 : 0, quoted.length() - (word.endsWith("'") ? 2 : 0));
    }

    static boolean isBareForParallel(String word) {
        return Ascii.isMadeOfNamePartsAnd(word, "-.+/");
    }

    /** The words as a command, whose first word is never an assignment or a keyword. */
    public static String join(List<String> words) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            if (i > 0) {
                line.append(' ').append(quote(word));
            } else {
                line.append(word.indexOf('=') >= 0 || ShellBuiltins.isKeyword(word) ? singleQuoted(word) : quote(word));
            }
        }
        return line.toString();
    }

    /** The command's line, wrapped in a subshell that sets its directory and environment variables. */
    public static String inContext(Command command, @Nullable String directory, Map<String, String> environment) {
        if (directory == null && environment.isEmpty()) {
            return command.shellLine();
        }
        StringJoiner steps = new StringJoiner(" && ", "(", ")");
        if (directory != null) {
            // With ./ in front, cd ignores CDPATH and sees no option. With -P, it resolves .. as the kernel does.
            boolean anchored = directory.startsWith("/") || directory.startsWith("./") || directory.startsWith("../");
            steps.add((directory.contains("..") ? "cd -P " : "cd ") + quote(anchored ? directory : "./" + directory));
        }
        StringJoiner assignments = new StringJoiner(" ");
        boolean exportable = true;
        for (Map.Entry<String, String> variable : environment.entrySet()) {
            assignments.add(quote(variable.getKey()) + "=" + quote(variable.getValue()));
            exportable &= Ascii.isName(variable.getKey());
        }
        if (!exportable) {
            return steps.add("env -- " + assignments + " " + join(command.argv()))
                    .toString();
        }
        if (!environment.isEmpty()) {
            steps.add("export " + assignments);
        }
        return steps.add(asOneCommand(command.shellLine())).toString();
    }

    /** The texts that can stand for the value in a rendered command or its line, without the quotes around them. */
    public static Set<String> spellings(String value) {
        Set<String> spellings = new HashSet<>();
        spellings.add(ValueQuoter.forComment(value));
        if (Ascii.isDigits(value.startsWith("-") || value.startsWith("+") ? value.substring(1) : value)) {
            // Arithmetic gets a number without its plus sign and leading zeros.
            spellings.add(value.replaceFirst("^(?:\\+|(-))?0*(?=\\d)", "$1"));
        }
        for (String text : List.of(value, ValueQuoter.escapedForDoubleQuotes(value))) {
            String quoted = text;
            for (int depth = 0; depth <= DEEPEST_QUOTING; depth++) {
                spellings.add(quoted);
                quoted = insideSingleQuotes(quoted);
            }
        }
        return spellings;
    }

    static boolean isBare(String word) {
        for (int i = 0; i < word.length(); i++) {
            char c = word.charAt(i);
            if (!Ascii.isNamePart(c) && (c < 128 ? SAFE_PUNCTUATION.indexOf(c) < 0 : !Character.isLetterOrDigit(c))) {
                return false;
            }
        }
        // zsh expands =name to a program's path.
        return !word.isEmpty() && word.charAt(0) != '=';
    }

    static String singleQuoted(String word) {
        return "'" + insideSingleQuotes(word) + "'";
    }

    static String insideSingleQuotes(String text) {
        return text.replace("'", "'\\''");
    }

    /** The line, with all that it prints sent to a file. */
    public static String withStdoutTo(String line, String file) {
        String command = asOneCommand(line);
        boolean needsGroup = command.equals(line) && Ascii.containsAny(line, "|&;<>");
        return (needsGroup ? "{ " + command + "; }" : command) + " > " + quote(file);
    }

    /** The line in a form that can follow {@code &&}. */
    public static String asOneCommand(String line) {
        if (!line.isBlank() && !Ascii.containsAny(line, ";&|#\n")) {
            return line;
        }
        ShellSideEffects sideEffects = new ScriptAnalysis(line, ShellFamily.POSIX).sideEffects;
        String text = line.strip();
        if (sideEffects.readsToEndOfLine
                || text.isEmpty()
                || !text.equals(line)
                || Ascii.isOneOf(text.charAt(text.length() - 1), ";&")) {
            return "eval " + singleQuoted(line.startsWith("-") ? " " + line : line);
        }
        return sideEffects.isList ? "{ " + line + "; }" : line;
    }
}
