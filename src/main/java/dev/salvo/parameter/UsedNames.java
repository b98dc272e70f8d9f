package dev.salvo.parameter;

/** The names that a run's command and options mention. They settle which reading of an ambiguous table is meant. */
@FunctionalInterface
public interface UsedNames {
    UsedNames NONE = name -> false;

    /** Whether a column of this name, or at this position, would be used. Letter case does not count. */
    boolean contains(String name);
}
