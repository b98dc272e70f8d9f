package dev.salvo.template.shell;

import java.util.List;
import java.util.Set;

/** The keywords and built-in commands of dash and bash, which those shells never look for on the PATH. */
final class ShellBuiltins {
    private static final String KEYWORDS =
            " if then else elif fi case esac for select while until do done in" + " function time coproc { } ! [[ ]] ";

    private static final Set<String> KEYWORD_SET = setOf(KEYWORDS);

    /** The built-ins that leave the shell's state unchanged. */
    private static final Set<String> STATELESS = setOf(": [ echo false kill printf pwd test true type");

    private static final Set<String> STATEFUL = setOf(". alias bg bind break builtin caller cd chdir command compgen"
            + " complete compopt continue declare dirs disown enable eval exec exit export fc fg getopts hash help"
            + " history jobs let local logout mapfile popd pushd read readarray readonly return set shift shopt"
            + " source suspend times trap typeset ulimit umask unalias unset wait");

    private ShellBuiltins() {}

    static boolean isKeyword(String word) {
        return KEYWORD_SET.contains(word);
    }

    static boolean isPartOfKeyword(String text) {
        return KEYWORDS.contains(text);
    }

    static boolean changesShell(String name) {
        return STATEFUL.contains(name);
    }

    /** To bash, a command that starts with {@code %} names a job. */
    static boolean belongsToShell(String name) {
        return STATELESS.contains(name) || changesShell(name) || isKeyword(name) || name.startsWith("%");
    }

    /** Whether a shell given these words would run a built-in that behaves unlike the program of that name. */
    static boolean differsFromProgram(List<String> words) {
        String name = words.get(0);
        String first = words.size() > 1 ? words.get(1) : "";
        return switch (name) {
            case "echo" -> first.startsWith("-") || anyContains(words, "\\");
            case "printf" -> first.startsWith("-") || hasFormatBeyondPosix(first);
            case "test", "[" -> words.contains("==");
            case "true", "false" -> first.startsWith("--");
            default -> STATELESS.contains(name) || changesShell(name);
        };
    }

    private static boolean hasFormatBeyondPosix(String format) {
        for (int i = 0; i + 1 < format.length(); i++) {
            char c = format.charAt(i);
            if ((c == '%' && format.charAt(i + 1) == 'q')
                    || (c == '\\' && Ascii.isOneOf(format.charAt(i + 1), "\"ceuUx"))) {
                return true;
            }
        }
        return false;
    }

    private static boolean anyContains(List<String> words, String text) {
        for (String word : words) {
            if (word.contains(text)) {
                return true;
            }
        }
        return false;
    }

    private static Set<String> setOf(String words) {
        return Set.of(words.strip().split(" "));
    }
}
