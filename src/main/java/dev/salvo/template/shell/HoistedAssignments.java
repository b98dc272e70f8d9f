package dev.salvo.template.shell;

import java.util.ArrayList;
import java.util.List;

/** Assignments put before a script, for values that cannot be quoted safely in the place where they are used. */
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

    /** The text has no line of its own, so that line numbers in the shell's messages match the user's script. */
    String text() {
        return isEmpty() ? "" : String.join(" ", assignments) + "; ";
    }
}
