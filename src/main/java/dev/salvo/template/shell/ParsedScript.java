package dev.salvo.template.shell;

import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;

/** A script that is ready for values: its fixed texts, and between them a {@link ValueQuoter} for each placeholder. */
public final class ParsedScript {
    /** A script with its values put in. */
    public static final class Rendered {
        final String text;

        /** The script's words if it is one simple command that expands nothing; otherwise empty. */
        final List<String> words;

        final ShellSideEffects sideEffects;

        private final BashSyntax bashSyntax;

        private Rendered(String text, List<String> words, ScriptAnalysis analysis) {
            this.text = text;
            this.words = words;
            this.sideEffects = analysis.sideEffects;
            this.bashSyntax = analysis.bashSyntax;
        }

        /** Whether the script has syntax that only bash has. Its quoted values have no part in that. */
        public boolean needsBash() {
            return bashSyntax.first().isPresent();
        }

        public String text() {
            return text;
        }
    }

    /** What quoting needs to know about a placeholder. */
    public interface Placeholder {
        /** The placeholder as the user wrote it, for messages. */
        String source();

        /** Whether the user means its value as shell code. */
        boolean isRaw();

        /** Whether a filter has quoted its value for an inner shell. */
        boolean isAlreadyQuoted();

        /** Whether a value outside quotes goes in as GNU parallel would put it in, where that keeps it text. */
        default boolean followsParallel() {
            return false;
        }

        /** The error for a value that cannot be put in. */
        UsageException refusal(String value, String reason);
    }

    private final ScriptAnalysis analysis;
    private final ValueQuoter[] quoters;
    private final String[] texts;
    private final String[] textsForVariables;
    private final List<String[]> plainWords = new ArrayList<>();
    private final String variablePrefix;

    /** @param marked the script, with a mark for each of the placeholders */
    public ParsedScript(
            String marked, List<? extends Placeholder> placeholders, ShellFamily family, boolean guardsInnerCode) {
        analysis = new ScriptAnalysis(marked, family);
        quoters = new ValueQuoter[placeholders.size()];
        for (int i = 0; i < quoters.length; i++) {
            quoters[i] = new ValueQuoter(
                    analysis.contexts.get(i), placeholders.get(i), analysis.delimiters, guardsInnerCode);
        }
        texts = MarkedText.split(analysis.edited(false));
        textsForVariables = analysis.delimiters.isEmpty() ? texts : MarkedText.split(analysis.edited(true));
        for (ScriptWord word : analysis.plainCommand()) {
            plainWords.add(MarkedText.split(word.literal()));
        }
        variablePrefix = analysis.unusedName("salvo_");
    }

    public Rendered render(List<List<String>> values) {
        HoistedAssignments assignments = new HoistedAssignments(variablePrefix);
        String[] quoted = new String[quoters.length];
        for (int i = 0; i < quoters.length; i++) {
            quoted[i] = quoters[i].quote(values.get(i), assignments);
        }
        String[] around = assignments.isEmpty() ? texts : textsForVariables;
        StringBuilder script = new StringBuilder(64).append(assignments.text()).append(around[0]);
        for (int i = 0; i < quoters.length; i++) {
            if (quoters[i].namesVariable(values.get(i))) {
                // This drops the backslash that the analysis put before the dollar sign.
                script.deleteCharAt(script.length() - 2).append(values.get(i).get(0));
            } else {
                script.append(quoted[i]);
            }
            script.append(around[i + 1]);
        }
        return new Rendered(script.toString(), words(values), analysis);
    }

    private List<String> words(List<List<String>> values) {
        List<String> words = new ArrayList<>();
        int next = 0;
        for (String[] word : plainWords) {
            List<List<String>> inWord = new ArrayList<>(word.length - 1);
            for (int i = 1; i < word.length; i++, next++) {
                inWord.add(quoters[next].words(values.get(next)));
            }
            MarkedText.addWords(word, inWord, false, words);
        }
        return words;
    }
}
