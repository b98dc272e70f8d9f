package dev.salvo.batch;

import dev.salvo.history.ledger.RestartPosition;
import org.springframework.batch.infrastructure.item.ExecutionContext;

/** How a {@link RestartPosition} is stored in a step's execution context. See docs/storage.md. */
final class PositionContext {
    private static final long CURRENT_FORMAT = 1;

    private static final String FORMAT = "position.format";
    private static final String RUN = "position.run";
    private static final String ROW = "position.row";
    private static final String UNFINISHED = "position.unfinished";
    private static final String NEVER_STARTED = "position.neverStarted";
    private static final String LEDGER_BLOCKS = "position.ledgerBlocks";

    private PositionContext() {}

    static void put(ExecutionContext context, String runId, RestartPosition position) {
        context.putLong(FORMAT, CURRENT_FORMAT);
        context.putString(RUN, runId);
        context.putLong(ROW, position.row());
        context.putString(UNFINISHED, position.unfinished());
        context.putString(NEVER_STARTED, position.neverStarted());
        context.putLong(LEDGER_BLOCKS, position.ledgerBlocks());
    }

    /**
     * Gives {@link RestartPosition#START} unless the context has a readable position of this very run, because the
     * ledger alone is always enough. The runs for one fire time of a schedule share a job instance, and so its contexts.
     */
    static RestartPosition get(ExecutionContext context, String runId) {
        if (runId.equals(context.get(RUN))
                && Long.valueOf(CURRENT_FORMAT).equals(context.get(FORMAT))
                && context.get(ROW) instanceof Long row
                && context.get(UNFINISHED) instanceof String unfinished
                && context.get(NEVER_STARTED) instanceof String neverStarted
                && context.get(LEDGER_BLOCKS) instanceof Long ledgerBlocks) {
            try {
                return new RestartPosition(row, unfinished, neverStarted, ledgerBlocks);
            } catch (IllegalArgumentException malformed) {
                return RestartPosition.START;
            }
        }
        return RestartPosition.START;
    }
}
