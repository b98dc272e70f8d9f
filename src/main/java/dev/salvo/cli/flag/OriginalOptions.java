package dev.salvo.cli.flag;

import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * All the options of a program that a dialect stands in for, with those that salvo lacks. A prefix of a long name is
 * judged against all of them, so it means what it means to the original, whichever options salvo has.
 */
public final class OriginalOptions {
    private final String table;
    private final boolean followsPerl;

    private OriginalOptions(String table, boolean followsPerl) {
        this.table = table;
        this.followsPerl = followsPerl;
    }

    /** The table has commas between the options, and white space between the names of one. */
    public static OriginalOptions ofGetopt(String table) {
        return new OriginalOptions(table, false);
    }

    /** As {@link #ofGetopt}, but after two dashes, case does not matter and a single letter is a name too. */
    public static OriginalOptions ofPerl(String table) {
        return new OriginalOptions(table, true);
    }

    /** The names of each option. */
    public List<List<String>> all() {
        List<List<String>> all = new ArrayList<>();
        for (String names : table.split(",", -1)) {
            all.add(List.of(names.strip().split("\\s+", -1)));
        }
        return all;
    }

    /**
     * The declared name that the written one means, or the written one if the original does not know it either. An
     * ambiguous prefix and an option that is not declared are errors.
     */
    String declaredName(String written, Set<String> declared) {
        List<String> meant = namesMeantBy(written);
        for (String name : meant) {
            if (declared.contains(name)) {
                return name;
            }
        }
        if (meant.isEmpty()) {
            return written;
        }
        String fullName = meant.contains(written) ? "" : " (" + meant.get(0) + ")";
        throw new UsageException("salvo does not support the option " + Bytes.printable(written) + fullName
                + ". Leave it out, or run the original program.");
    }

    private List<String> namesMeantBy(String written) {
        boolean isLong = written.startsWith("--") && written.length() > 2;
        String name = isLong && followsPerl ? written.toLowerCase(Locale.ROOT) : written;
        String letter = isLong && followsPerl && name.length() == 3 ? name.substring(1) : name;
        List<String> meant = List.of();
        List<String> candidates = new ArrayList<>();
        for (List<String> names : all()) {
            if (names.contains(name) || names.contains(letter)) {
                return names;
            }
            for (String each : names) {
                if (isLong && each.startsWith(name)) {
                    meant = names;
                    candidates.add(each);
                    break;
                }
            }
        }
        if (candidates.size() > 1) {
            throw new UsageException("the option " + Bytes.printable(written) + " is ambiguous. Write more of it: "
                    + String.join(", ", candidates) + ".");
        }
        return meant;
    }
}
