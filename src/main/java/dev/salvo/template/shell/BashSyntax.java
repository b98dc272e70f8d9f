package dev.salvo.template.shell;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The constructs of one script that bash has and a plain sh lacks, as the scanners meet them. Text that sh leaves
 * alone, such as <code>{a,b}</code>, is not among them, because a script may rely on that.
 */
public final class BashSyntax {
    static final String BOTH_STREAMS = "&>";

    private static final Set<String> BUILTINS = Set.of(
            "source",
            "declare",
            "typeset",
            "let",
            "shopt",
            "mapfile",
            "readarray",
            "pushd",
            "popd",
            "disown",
            "builtin",
            "compgen");

    /** sh expands these to nothing, without an error. */
    private static final Set<String> VARIABLES = Set.of("RANDOM", "PIPESTATUS", "BASHPID", "BASH_SOURCE");

    private final Set<String> found = new LinkedHashSet<>();
    private final Set<String> ownFunctions = new LinkedHashSet<>();

    BashSyntax() {}

    /** The first construct, to name in a message. */
    public Optional<String> first() {
        for (String construct : found) {
            if (!ownFunctions.contains(construct)) {
                return Optional.of(construct);
            }
        }
        return Optional.empty();
    }

    /** A warning for {@code &>} in a script that must go to this shell: unlike the rest, it causes no error there. */
    public static Optional<String> warning(String marked, String shell) {
        boolean isPlainSh = Set.of("sh", "dash", "posh").contains(ShellFamily.programName(shell));
        if (!isPlainSh
                || !marked.contains(BOTH_STREAMS)
                || !new ScriptAnalysis(marked, ShellFamily.POSIX)
                        .bashSyntax()
                        .found
                        .contains(BOTH_STREAMS)) {
            return Optional.empty();
        }
        return Optional.of("&> is bash's syntax, and this script goes to " + shell + ", which may put the command in"
                + " the background and count it as a success. Write > FILE 2>&1");
    }

    void add(String construct) {
        found.add(construct);
    }

    void addIf(boolean isPresent, String construct) {
        if (isPresent) {
            found.add(construct);
        }
    }

    /** A script may define a function with the name of one of bash's built-ins, and then needs no bash for it. */
    void functionDefined(String name) {
        ownFunctions.add(name);
    }

    void variable(String name) {
        addIf(VARIABLES.contains(name), "$" + name);
    }

    /** @param words the literal words of a simple command */
    void command(List<String> words) {
        String name = words.get(0);
        switch (name) {
            case "set" -> {
                int at = words.indexOf("pipefail");
                addIf(
                        at > 1
                                && words.get(at - 1).endsWith("o")
                                && !words.subList(0, at).contains("--"),
                        "pipefail");
                option(words, "E");
            }
            case "[", "test" -> {
                int at = words.indexOf("==");
                int end = words.size() - (name.equals("[") ? 1 : 0);
                addIf(at > 1 && at < end - 1 && !words.get(at - 1).endsWith("="), "== in a test");
            }
            case "trap" -> addIf(words.lastIndexOf("ERR") > 1, "trap ERR");
            case "read" -> option(words, "adnNstu");
            case "export" -> option(words, "fn");
            case "local" -> option(words, "aAinr");
            case "printf" -> option(words, "v");
            case "wait" -> option(words, "n");
            default -> addIf(BUILTINS.contains(name), name);
        }
    }

    private void option(List<String> words, String letters) {
        for (String word : words.subList(1, words.size())) {
            if (!word.startsWith("-") || word.equals("--")) {
                return;
            }
            addIf(Ascii.containsAny(word, letters), words.get(0) + " " + word);
        }
    }
}
