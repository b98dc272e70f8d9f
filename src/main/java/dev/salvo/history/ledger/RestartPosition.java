package dev.salvo.history.ledger;

/**
 * What the first blocks of a run's ledger amount to, so that a resume need not read them. Every row up to {@code row}
 * has succeeded, except the {@code unfinished} ones. Sets of rows are written as ranges, such as {@code 3,7-9}.
 *
 * @param row the highest row whose task has started, counted from 1
 * @param unfinished the rows up to {@code row} that have not succeeded
 * @param neverStarted those of the unfinished rows that have had no attempt. {@code --skip-existing} trusts only their
 *     files
 * @param ledgerBlocks how many blocks this speaks for. They were on disk before the position was made
 */
public record RestartPosition(long row, String unfinished, String neverStarted, long ledgerBlocks) {
    /** The position of a run that has done nothing. A resume from it reads the whole ledger. */
    public static final RestartPosition START = new RestartPosition(0, "", "", 0);

    public RestartPosition {
        if (row < 0 || ledgerBlocks < 0) {
            throw new IllegalArgumentException("a restart position is negative");
        }
        NumberSet.checkRanges(unfinished, row);
        NumberSet.checkRanges(neverStarted, row);
    }
}
