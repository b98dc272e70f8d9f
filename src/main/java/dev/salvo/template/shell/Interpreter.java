package dev.salvo.template.shell;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A program that runs scripts, and its options, as {@code --shell} or a {@code #!} line names them. */
public record Interpreter(String program, List<String> options) {
    private static final List<String> STRICT_OPTIONS = List.of("-euo", "pipefail");

    /** To these, {@code -c} means "check the syntax" or the like, so they would succeed and run nothing. */
    private static final Set<String> WITHOUT_DASH_C = Set.of("perl", "ruby", "node", "nodejs", "php");

    public Interpreter {
        options = List.copyOf(options);
    }

    public static Interpreter of(String program) {
        return new Interpreter(program, List.of());
    }

    /** Reads a program and its options, quoted as in a shell. A leading {@code env} only searches the PATH. */
    public static Interpreter parse(String text) {
        List<String> words = new ArrayList<>();
        if (text.indexOf(MarkedText.MARK) < 0) {
            for (ScriptWord word : new ScriptAnalysis(text, ShellFamily.POSIX).plainCommand()) {
                words.add(word.literal());
            }
        }
        if (words.isEmpty() || words.get(0).isEmpty()) {
            throw new UsageException(Excerpt.quoted(text) + " is not a program and its options, such as 'bash -eu'");
        }
        int start = 0;
        if (words.size() > 1 && ShellFamily.programName(words.get(0)).equals("env")) {
            int next = words.size() > 2 && words.get(1).equals("-S") ? 2 : 1;
            start = words.get(next).startsWith("-") || words.get(next).contains("=") ? 0 : next;
        }
        List<String> options = new ArrayList<>(words.subList(start + 1, words.size()));
        if (ShellFamily.of(words.get(start)) != ShellFamily.UNSUPPORTED) {
            // After either of these, a shell would take -c for the name of a file.
            options.removeAll(List.of("-", "--"));
        }
        return new Interpreter(words.get(start), options);
    }

    /** What the script's {@code #!} line names, if it has one. */
    public static Optional<Interpreter> ofFirstLine(String script) {
        String line =
                script.startsWith("#!") ? script.substring(2).split("\n", 2)[0].strip() : "";
        return line.isEmpty() ? Optional.empty() : Optional.of(parse(line));
    }

    public ShellFamily family() {
        return ShellFamily.of(program);
    }

    /** This shell, stopping at the first failure, unset variable or failing part of a pipeline. */
    public Interpreter strict() {
        List<String> all = new ArrayList<>(options);
        all.addAll(STRICT_OPTIONS);
        return new Interpreter(program, all);
    }

    /** Whether the program is known not to run the script in {@code PROGRAM -c SCRIPT}. */
    public boolean lacksDashC() {
        return WITHOUT_DASH_C.contains(ShellFamily.withoutVersion(ShellFamily.programName(program)));
    }
}
