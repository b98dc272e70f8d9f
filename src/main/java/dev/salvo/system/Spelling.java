package dev.salvo.system;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds the name that a misspelt word was meant to be. */
public final class Spelling {
    private static final int MOST_SUGGESTED = 4;

    private Spelling() {}

    /** The nearest name, in any letter case, within one edit (two for words of eight letters or more). */
    public static Optional<String> closest(String word, Collection<String> names) {
        int allowed = word.length() >= 8 ? 2 : 1;
        return names.stream()
                .filter(name ->
                        Math.abs(name.length() - word.length()) <= allowed && editDistance(word, name) <= allowed)
                .min(Comparator.comparingInt(name -> editDistance(word, name)));
    }

    /**
     * The few names that a word may be short for, or else a misspelling of. Leading hyphens do not count. The last
     * resort is a name with the word after a hyphen, as {@code --keep-order} is for {@code --order}.
     */
    public static List<String> likely(String word, Collection<String> names) {
        String typed = bare(word);
        if (typed.length() < 2) {
            return List.of();
        }
        List<String> meant = new ArrayList<>();
        closest(typed, names.stream().map(Spelling::bare).toList())
                .ifPresent(near -> meant.addAll(matching(names, near::equals)));
        meant.addAll(matching(names, name -> name.startsWith(typed)));
        // One wrong letter is allowed in a start that is long enough to be known by the others.
        if (typed.length() >= 5) {
            meant.addAll(matching(
                    names,
                    name -> name.length() > typed.length()
                            && editDistance(typed, name.substring(0, typed.length())) <= 1));
        }
        if (meant.isEmpty()) {
            meant.addAll(matching(names, name -> name.contains("-" + typed)));
        }
        return meant.stream().distinct().limit(MOST_SUGGESTED).toList();
    }

    /** The question "Did you mean a, b or c?", unless there is nothing to suggest. */
    public static Optional<String> didYouMean(List<String> meant) {
        if (meant.isEmpty()) {
            return Optional.empty();
        }
        int last = meant.size() - 1;
        String others = last == 0 ? "" : String.join(", ", meant.subList(0, last)) + " or ";
        return Optional.of("Did you mean " + others + meant.get(last) + "?");
    }

    private static List<String> matching(Collection<String> names, Predicate<String> ofBareName) {
        return names.stream().filter(name -> ofBareName.test(bare(name))).toList();
    }

    private static String bare(String name) {
        return name.replaceFirst("^-+", "").toLowerCase(Locale.ROOT);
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
