package dev.salvo.template.shell;

import java.util.ArrayList;
import java.util.List;

/** Assignments put before a script, for values that no quoting could spell exactly where they are used. */
final class HoistedAssignments {
    private final String prefix;
    private final List<String> assignments = new ArrayList<>(0);

    HoistedAssignments(String prefix) {
        this.prefix = prefix;
    }

    /** Stores the value, and gives the expansion that reads it. */
    String reference(String value) {
        String name = prefix + (assignments.size() + 1);
        assignments.add(name + "=" + ShellWords.singleQuoted(value));
        return "${" + name + "}";
    }

    boolean isEmpty() {
        return assignments.isEmpty();
    }

    /** It shares the script's first line, so that the shell's line numbers stay right. */
    String text() {
        return isEmpty() ? "" : String.join(" ", assignments) + "; ";
    }
}
