package dev.salvo.run;

import dev.salvo.batch.StreamMatcher;
import dev.salvo.history.RunRecord;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.parameter.pipe.BlockRow;
import dev.salvo.plan.Plan;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.UsageException;

/** What the resume of a run over a stream's blocks needs: that stream again, and what is known of it. */
record StreamResume(Inputs inputs, StreamMatcher matcher) implements AutoCloseable {
    /**
     * Reads stdin, whatever the stream came from before. It waits for the first block, so that a resume without the
     * stream leaves the run's record as it is.
     *
     * @param saved the rows of the blocks that the run's first invocation cut
     * @param acceptsShorter whether the stream may end earlier than it did before
     */
    static StreamResume of(
            Plan plan,
            Source.StreamBlocks source,
            RunRecord record,
            Inputs saved,
            boolean acceptsShorter,
            Caller caller) {
        if (source.roundRobin() != null) {
            throw new UsageException(
                    "run " + record.id() + " shared its blocks by --round-robin, and salvo does not keep"
                            + " which of them a task has read, so it cannot be resumed. Give its command again.");
        } else if (caller.console().isTerminal(Console.STDIN)) {
            throw notGiven(record);
        }
        Row last = null;
        Rows rows = saved.rows();
        for (Row row = rows.next(); row != null; row = rows.next()) {
            last = row;
        }
        StreamMatcher matcher =
                new StreamMatcher(plan, record, last == null ? null : BlockRow.of(last.texts()), acceptsShorter);
        Inputs inputs = Inputs.read(new Source.StreamBlocks(Source.STDIN, source.cut(), null), caller);
        try {
            if (inputs.rows().next() == null) {
                throw notGiven(record);
            }
            return new StreamResume(inputs, matcher);
        } catch (RuntimeException e) {
            inputs.close();
            throw e;
        }
    }

    private static UsageException notGiven(RunRecord record) {
        return new UsageException("run " + record.id() + " cut a stream, which is not stored, and stdin has none."
                + " Give the stream again, and repeat any changes: PRODUCER | salvo resume " + record.id());
    }

    @Override
    public void close() {
        inputs.close();
    }
}
