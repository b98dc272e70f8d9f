package dev.salvo.shell;

import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first command of a text, split into words.
 *
 * @param end where the next command starts
 * @param openQuote the quote or backslash that the text ends in, or 0
 * @param refusal why this shell cannot run it
 */
record ParsedCommand(
        List<ParsedWord> words,
        boolean inBackground,
        int end,
        char openQuote,
        @Nullable String refusal) {
    /** The first word of a line that starts with it. The second word is the rest of the line, for the system's shell. */
    static final String ESCAPE = "!";

    ParsedCommand {
        words = List.copyOf(words);
    }

    /** Never fails, since completion splits what is half typed. */
    static ParsedCommand firstOf(String text) {
        return new CommandSplitter(text).split(true);
    }

    boolean needsMore() {
        return openQuote != 0;
    }

    /** Splits the text before a cursor. The last word is the one being typed, and may be empty. */
    static ParsedCommand typedSoFar(String text) {
        ParsedCommand line = new CommandSplitter(text).split(false);
        List<ParsedWord> words = new ArrayList<>(line.words);
        if (words.isEmpty() || words.get(words.size() - 1).end() < text.length()) {
            words.add(new ParsedWord(text.length(), text.length(), List.of()));
        }
        return new ParsedCommand(words, line.inBackground, line.end, line.openQuote, line.refusal);
    }

    /** The words' texts for completion, where an unset variable is not an error. */
    List<String> texts(Caller caller) {
        return words.stream().map(word -> textForCompletion(word, caller)).toList();
    }

    private static String textForCompletion(ParsedWord word, Caller caller) {
        try {
            return word.text(caller);
        } catch (UsageException unset) {
            return "$";
        }
    }
}
