package dev.salvo.template;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.filter.Filter;
import dev.salvo.template.shell.MarkedText;
import dev.salvo.template.shell.ScriptAnalysis;
import dev.salvo.template.shell.ShellFamily;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Repeats each word of a template that has a {@link Filter.Kind#REPEAT_WORD} placeholder, once for each item: {@code
 * x{}y} gives {@code x1y x2y}. White space in the template's own text ends a word, also between quotes.
 */
final class RepeatedWords {
    /**
     * A placeholder in the repeated template.
     *
     * @param before the text since the insertion before it
     * @param placeholder its index in the template, or {@link #WORD_BREAK}
     */
    record Insertion(String before, int placeholder, List<String> items) {}

    /** Stands between two copies of a word. Its two empty items end one argument and start the next. */
    static final int WORD_BREAK = -1;

    /**
     * Fixed text, and then a word with placeholders.
     *
     * @param first the index of the word's first placeholder
     * @param texts the word's texts before, between and after its placeholders
     */
    private record Word(String before, int first, List<String> texts) {}

    private final List<Word> words = new ArrayList<>();
    private final List<TemplatePart.Placeholder> placeholders;

    private RepeatedWords(String[] texts, List<TemplatePart.Placeholder> placeholders) {
        this.placeholders = placeholders;
        String rest = texts[0];
        for (int next = 1; next < texts.length; ) {
            int first = next - 1;
            int start = rest.length();
            while (start > 0 && !isSpace(rest.charAt(start - 1))) {
                start--;
            }
            List<String> inWord = new ArrayList<>(List.of(rest.substring(start)));
            String before = rest.substring(0, start);
            do {
                int space = firstSpace(texts[next]);
                inWord.add(texts[next].substring(0, space));
                rest = texts[next++].substring(space);
            } while (rest.isEmpty() && next < texts.length);
            words.add(new Word(before, first, inWord));
        }
    }

    /** Null if no word needs repeating. A placeholder that is a whole word gives a word for each item anyway. */
    static @Nullable RepeatedWords of(Template template, String[] texts) {
        RepeatedWords repeated = new RepeatedWords(texts, template.placeholders());
        for (Word word : repeated.words) {
            for (int i = 1; i < word.texts.size(); i++) {
                if (repeated.repeats(word.first + i - 1) && !word.texts.equals(List.of("", ""))) {
                    return repeated;
                }
            }
        }
        return null;
    }

    /** Lays the template out for the items of each placeholder. Its last text follows the last insertion. */
    List<Insertion> insertions(List<List<String>> values) {
        List<Insertion> insertions = new ArrayList<>();
        String text = "";
        for (Word word : words) {
            int count = word.texts.size() - 1;
            int copies = 1;
            for (int i = word.first; i < word.first + count; i++) {
                copies = repeats(i) ? Math.max(copies, values.get(i).size()) : copies;
            }
            text += word.before;
            for (int copy = 0; copy < copies; copy++) {
                if (copy > 0) {
                    insertions.add(new Insertion(text, WORD_BREAK, List.of("", "")));
                    text = "";
                }
                for (int i = 0; i < count; i++) {
                    List<String> items = values.get(word.first + i);
                    if (repeats(word.first + i)) {
                        items = copy < items.size() ? List.of(items.get(copy)) : List.of();
                    }
                    insertions.add(new Insertion(text + word.texts.get(i), word.first + i, items));
                    text = "";
                }
                text = word.texts.get(count);
            }
        }
        return insertions;
    }

    /** Refuses a word such as <code>{};</code>, whose second copy would make its value the name of a command. */
    void checkCopiesStayArguments(String lastText, ShellFamily family) {
        List<Insertion> twice = insertions(Collections.nCopies(placeholders.size(), List.of("1", "2")));
        StringBuilder marked = new StringBuilder();
        for (Insertion insertion : twice) {
            marked.append(insertion.before()).append(insertion.placeholder() == WORD_BREAK ? ' ' : MarkedText.MARK);
        }
        ScriptAnalysis analysis = new ScriptAnalysis(marked + lastText, family);
        Set<Integer> arguments = new HashSet<>();
        boolean followsOperator = false;
        int mark = 0;
        for (Insertion insertion : twice) {
            int index = insertion.placeholder();
            if (index == WORD_BREAK) {
                followsOperator = insertion.before().matches("(?s)(.*[^\\\\])?[;&|]");
                continue;
            }
            // The analysis does not look into inner code, so there the end of the previous copy decides.
            boolean isCommand = analysis.isInCommandName(mark) || (followsOperator && analysis.isInInnerCode(mark));
            TemplatePart.Placeholder placeholder = placeholders.get(index);
            if (!isCommand) {
                arguments.add(index);
            } else if (arguments.contains(index) && !placeholder.has(Filter.Kind.RAW)) {
                throw new UsageException("the word around " + Excerpt.of(placeholder.source())
                        + " is repeated for each value, with the operator in it, so the second value would run as a"
                        + " command. Put a space before the operator, as in '{} ;'.");
            }
            followsOperator = false;
            mark++;
        }
    }

    private boolean repeats(int placeholder) {
        return placeholders.get(placeholder).has(Filter.Kind.REPEAT_WORD);
    }

    private static int firstSpace(String text) {
        int at = 0;
        while (at < text.length() && !isSpace(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || c == '\n';
    }
}
