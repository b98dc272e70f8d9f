package dev.salvo.dialect.parallel.explain;

import dev.salvo.system.UsageException;
import dev.salvo.template.shell.ShellWords;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The {@code salvo run} command that is being written, and how it will differ from the given command. */
final class TranslatedCommand {
    private final List<String> options = new ArrayList<>();
    private final List<String> command = new ArrayList<>();
    private final List<String> sources = new ArrayList<>();
    private final Set<String> differences = new LinkedHashSet<>();

    /** The error for something that {@code salvo run} cannot do. The advice may be empty. */
    static UsageException noEquivalent(String what, String advice) {
        return new UsageException(("salvo run has no equivalent of " + what + ". " + advice).strip());
    }

    void addOption(String... words) {
        options.addAll(List.of(words));
    }

    void addCommand(List<String> words) {
        command.addAll(asPlainWords(words));
    }

    void addSource(String mark, List<String> words) {
        sources.add(mark);
        sources.addAll(asPlainWords(words));
    }

    void addDifference(String sentence) {
        differences.add(sentence);
    }

    Set<String> differences() {
        return differences;
    }

    /** The command, quoted for a shell. */
    String line() {
        List<String> words = new ArrayList<>(List.of("salvo", "run"));
        words.addAll(options);
        if (command.size() > 1 || (command.size() == 1 && command.get(0).startsWith("-"))) {
            // Without this, salvo run refuses a word such as |.
            words.add("--");
        }
        words.addAll(command);
        words.addAll(sources);
        return ShellWords.join(words);
    }

    private static List<String> asPlainWords(List<String> words) {
        for (String word : words) {
            if (word.matches("::::?\\+?")) {
                throw noEquivalent(word + " as an ordinary word", "Put the values in a file.");
            }
        }
        return words;
    }
}
