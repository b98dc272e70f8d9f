package dev.salvo.template;

import java.util.ArrayList;
import java.util.List;

/** A script that has been read: its fixed texts, and between them a {@link Splice} for each placeholder. */
final class ScriptLayout {
    /**
     * A finished script.
     *
     * @param words its words if it is one simple command that expands nothing; otherwise empty
     */
    record Rendered(String text, List<String> words, Footprint footprint) {}

    private final ScriptScan scan;
    private final Splice[] splices;
    private final String[] texts;
    private final String[] textsForVariables;
    private final List<String[]> plainWords = new ArrayList<>();
    private final String variablePrefix;

    /** @param marked the script, with a mark for each of the lookups */
    ScriptLayout(String marked, List<Lookup> lookups, ShellFamily family, boolean guardsInnerCode) {
        scan = new ScriptScan(marked, family);
        splices = new Splice[lookups.size()];
        for (int i = 0; i < splices.length; i++) {
            splices[i] = new Splice(scan.sites.get(i), lookups.get(i), scan.delimiters, guardsInnerCode);
        }
        texts = Cursor.between(scan.edited(false));
        textsForVariables = scan.delimiters.isEmpty() ? texts : Cursor.between(scan.edited(true));
        for (ShellWord word : scan.plainCommand()) {
            plainWords.add(Cursor.between(word.literal()));
        }
        variablePrefix = scan.unusedName("salvo_");
    }

    Rendered render(List<List<String>> values) {
        Prelude prelude = new Prelude(variablePrefix);
        String[] spelled = new String[splices.length];
        for (int i = 0; i < splices.length; i++) {
            spelled[i] = splices[i].spell(values.get(i), prelude);
        }
        String[] around = prelude.isEmpty() ? texts : textsForVariables;
        StringBuilder script = new StringBuilder(64).append(prelude.text()).append(around[0]);
        for (int i = 0; i < splices.length; i++) {
            script.append(spelled[i]).append(around[i + 1]);
        }
        return new Rendered(script.toString(), words(values), scan.footprint);
    }

    private List<String> words(List<List<String>> values) {
        List<String> words = new ArrayList<>();
        int next = 0;
        for (String[] word : plainWords) {
            List<List<String>> inWord = new ArrayList<>(word.length - 1);
            for (int i = 1; i < word.length; i++, next++) {
                inWord.add(splices[next].words(values.get(next)));
            }
            TextRenderer.addWords(word, inWord, false, words);
        }
        return words;
    }
}
