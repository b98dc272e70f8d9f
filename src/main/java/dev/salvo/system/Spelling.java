package dev.salvo.system;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a misspelt word was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** The nearest name, in any letter case, within one edit (two for words of eight letters or more). */
    public static Optional<String> closest(String word, Collection<String> names) {
        int allowed = word.length() >= 8 ? 2 : 1;
        return names.stream()
                .filter(name ->
                        Math.abs(name.length() - word.length()) <= allowed && editDistance(word, name) <= allowed)
                .min(Comparator.comparingInt(name -> editDistance(word, name)));
    }

    /** The number of letters that are added, dropped, changed or swapped with a neighbour. */
    private static int editDistance(String word, String name) {
        String a = word.toLowerCase(Locale.ROOT);
        String b = name.toLowerCase(Locale.ROOT);
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
