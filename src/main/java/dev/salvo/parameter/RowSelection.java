package dev.salvo.parameter;

/**
 * How many of its rows a run takes.
 *
 * @param sample how many rows are drawn at random, or 0 for all
 * @param limit how many of the first rows are taken after that, or 0 for all
 */
public record RowSelection(int sample, int limit) {
    public static final RowSelection ALL = new RowSelection(0, 0);
}
