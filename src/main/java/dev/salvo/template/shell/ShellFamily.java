package dev.salvo.template.shell;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What salvo knows of a shell's syntax, going by the program's name. */
public enum ShellFamily {
    /** Any of the Bourne family. It may or may not have bash's additions, so both readings must be safe. */
    POSIX,
    BASH,
    ZSH,
    /** Any other program. salvo cannot quote values for it. */
    UNSUPPORTED;

    public static final String BASH_PROGRAM = "bash";

    private static final Set<String> UNSUPPORTED_SHELLS = Set.of("fish", "csh", "tcsh");
    private static final String WORD_ENDS = " \t\n;&|()<>`'\"\\";

    public static ShellFamily of(String program) {
        return switch (withoutVersion(programName(program))) {
            case "sh", "dash", "ash", "ksh", "mksh", "oksh", "pdksh", "posh", "yash" -> POSIX;
            case "bash", "rbash" -> BASH;
            case "zsh" -> ZSH;
            default -> UNSUPPORTED;
        };
    }

    /** Whether the program is a shell, even one for which salvo cannot quote. */
    public static boolean isShell(String program) {
        return of(program) != UNSUPPORTED || UNSUPPORTED_SHELLS.contains(programName(program));
    }

    /** Finds each {@code SHELL [OPTION…] -c SCRIPT} among the words, and maps the script's index to its shell. */
    public static Map<Integer, String> scriptsAmong(List<String> words) {
        Map<Integer, String> scripts = new HashMap<>();
        for (int i = 0; i + 1 < words.size(); i++) {
            String word = words.get(i);
            if (isOption(words.get(i + 1)) && isShell(word)) {
                int script = scriptAfterOptions(words, i + 1);
                if (script >= 0) {
                    scripts.put(script, word);
                    i = script;
                }
            }
        }
        return scripts;
    }

    /** Whether one of the names is a word of the script, even in quotes, where an inner shell may call it. */
    public static boolean namesAny(String script, Collection<String> names) {
        for (String name : names) {
            for (int at = script.indexOf(name); at >= 0 && !name.isEmpty(); at = script.indexOf(name, at + 1)) {
                int end = at + name.length();
                if ((at == 0 || Ascii.isOneOf(script.charAt(at - 1), WORD_ENDS))
                        && (end == script.length() || Ascii.isOneOf(script.charAt(end), WORD_ENDS))) {
                    return true;
                }
            }
        }
        return false;
    }

    static String programName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** The script's index, which may be past the last word; or -1 if no option is {@code -c}. */
    private static int scriptAfterOptions(List<String> words, int from) {
        boolean takesScript = false;
        int at = from;
        while (at < words.size() && isOption(words.get(at))) {
            String option = words.get(at++);
            if (option.equals("--") || option.equals("-")) {
                break;
            }
            boolean isLong = option.startsWith("--");
            takesScript |= !isLong && option.indexOf('c') > 0;
            if (isLong ? option.equals("--rcfile") || option.equals("--init-file") : Ascii.containsAny(option, "oO")) {
                at++;
            }
        }
        return takesScript ? at : -1;
    }

    private static boolean isOption(String word) {
        return (word.startsWith("-") || word.startsWith("+")) && Ascii.isMadeOfNamePartsAnd(word, "-+");
    }

    static String withoutVersion(String name) {
        int end = name.length();
        while (end > 0 && Ascii.isOneOf(name.charAt(end - 1), "0123456789.-")) {
            end--;
        }
        return name.substring(0, end);
    }
}
