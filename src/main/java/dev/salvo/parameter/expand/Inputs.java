package dev.salvo.parameter.expand;

import dev.salvo.parameter.CancellableRows;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.IndexedRows;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.RowLimit;
import dev.salvo.parameter.RowSelection;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.RowsContext;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.UsedNames;
import dev.salvo.parameter.Value;
import dev.salvo.parameter.pipe.BlockStream;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.parameter.recording.SavedInputs;
import dev.salvo.parameter.recording.SharedInput;
import dev.salvo.system.Caller;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Source} together with the contents of its files, globs and stdin: read now, or restored from a run's record.
 */
public final class Inputs implements AutoCloseable {
    private static final int ROWS_BETWEEN_CHECKS = 1024;

    /** Under a limit, this much of stdin is saved at least, so that a filtered run can still be resumed. */
    private static final int LINES_AHEAD_OF_LIMIT = 100_000;

    private final List<Recording> recordings = new ArrayList<>();
    private final RowsContext context;
    private final List<Column> columns;
    private final List<JsonColumns> jsonColumns;
    private final SourceNode root;

    /** The number of rows, if it was known before any was read. Only then have the lengths of all zips been checked. */
    private final long checkedCount;

    /** The factors of {@link #root} whose length was not known before any row was read. */
    private final List<SourceNode> streamedFactors = new ArrayList<>();

    private List<Path> files = List.of();
    private @Nullable SharedInput shared;
    private @Nullable BlockStream blockStream;

    private Inputs(Source source, RecordedValues values, boolean limitsProducts, Caller caller, LeafLoader loader) {
        context = new RowsContext(caller.temporaryFolder());
        NodeBuilder builder =
                new NodeBuilder(leaf -> addRecording(leaf, values, loader, caller), limitsProducts, caller::tell);
        try {
            root = builder.build(source);
        } catch (RuntimeException e) {
            recordings.forEach(Recording::close);
            throw e;
        }
        columns = builder.columns();
        jsonColumns = builder.jsonColumns();
        checkedCount = root.count();
        for (SourceNode factor : root.factors()) {
            if (factor.count() == SourceNode.UNKNOWN) {
                streamedFactors.add(factor);
            }
        }
    }

    /** Takes the recording that a front end made for the leaf, or else loads a new one. */
    private Recording addRecording(Source leaf, RecordedValues values, LeafLoader loader, Caller caller) {
        Recording given = values.recordingOf(leaf).orElse(null);
        Recording recording = given == null ? new Recording(caller.temporaryFolder()) : given;
        recordings.add(recording);
        if (given == null) {
            loader.load(leaf, recordings.size() - 1, recording);
        }
        if (leaf instanceof Source.SharedStdin) {
            shared = new SharedInput(recording);
        }
        return recording;
    }

    private interface LeafLoader {
        void load(Source leaf, int index, Recording recording);
    }

    /** For a command that names no column of a table. */
    public static Inputs read(Source source, Caller caller) {
        return read(source, UsedNames.NONE, RowSelection.ALL, caller);
    }

    /** Reads and checks every file, glob and table, once and whole. Lines of stdin are recorded as they arrive. */
    public static Inputs read(Source source, UsedNames usedNames, RowSelection selection, Caller caller) {
        return read(source, usedNames, selection, new RecordedValues(caller), caller);
    }

    /** For a source whose {@link Source.Recorded} parts come from {@code values}. */
    public static Inputs read(Source source, RecordedValues values, Caller caller) {
        return read(source, UsedNames.NONE, RowSelection.ALL, values, caller);
    }

    private static Inputs read(
            Source source, UsedNames usedNames, RowSelection selection, RecordedValues values, Caller caller) {
        InputRecorder recorder = new InputRecorder(usedNames, caller);
        Inputs inputs = new Inputs(
                source,
                values,
                selection.sample() == 0,
                caller,
                (leaf, index, recording) -> recorder.record(leaf, recording));
        inputs.files = recorder.files();
        inputs.blockStream = recorder.blockStream();
        if (selection.limit() > 0) {
            // Each line makes at least one row. If rows are dropped or merged, the reader asks for more lines.
            inputs.recordings.forEach(
                    recording -> recording.pauseAfter(Math.max(selection.limit(), LINES_AHEAD_OF_LIMIT)));
        }
        recorder.startStream();
        inputs.sharedStdin().ifPresent(stdin -> stdin.startRecording(caller.stdin()));
        return inputs;
    }

    /** The inputs of an earlier run, from saved copies. If a copy was cut off, the rows stop early. */
    public static Inputs restore(Source source, Caller caller, SavedInputs saved) {
        return new Inputs(
                source,
                new RecordedValues(caller),
                false,
                caller,
                (leaf, index, recording) -> recording.restore(saved, index));
    }

    /** An empty table without a header, such as {@code []}, has no columns and no rows. */
    public List<Column> columns() {
        return columns;
    }

    /** One for each table, in the order of the columns. */
    public List<JsonColumns> jsonColumns() {
        return jsonColumns;
    }

    /** A new pass over the rows, from the first. */
    public Rows rows() {
        return new ExpandedRows();
    }

    /** One for each file, glob, table or stdin, in the order of the columns. */
    public List<Recording> recordings() {
        return List.copyOf(recordings);
    }

    /** The files of lines and tables that were read, stdin included; none for restored inputs. */
    public List<Path> files() {
        return files;
    }

    /** What each task reads as its stdin, if the source has a {@link Source.SharedStdin}. */
    public Optional<SharedInput> sharedStdin() {
        return Optional.ofNullable(shared);
    }

    /** The blocks behind the rows of a {@link Source.StreamBlocks}. Restored inputs have only the rows. */
    public Optional<BlockStream> blockStream() {
        return Optional.ofNullable(blockStream);
    }

    /** Says that a row gets no task, so that its block, if it has one in memory, makes room for the next. */
    public void passOver(Row row) {
        if (blockStream != null) {
            blockStream.drop(row);
        }
    }

    /** Whether every input that makes rows has been recorded to its end. */
    public boolean isComplete() {
        return recordings.stream().allMatch(each -> each.isComplete() || (shared != null && shared.isRecordedIn(each)));
    }

    /** Whether all the input that the run needs is recorded: all there is, or enough for the rows under its limit. */
    public boolean isSufficient() {
        return isComplete() || context.isLimitFilled();
    }

    /** Reads to the last row, so that stdin has ended and any fault in it has been thrown. */
    public void awaitEnd() {
        Rows rows = rows();
        while (rows.next() != null) {
            // Reading is what lets the recording of stdin go on.
        }
    }

    /** Ends the rows, and those arranged from them, even during a wait. Stdin is still recorded. */
    public void cancel() {
        context.cancel();
        recordings.forEach(Recording::releaseReaders);
    }

    @Override
    public void close() {
        context.close();
        sharedStdin().ifPresent(SharedInput::close);
        if (blockStream != null) {
            blockStream.close();
        }
        recordings.forEach(Recording::close);
    }

    private final class ExpandedRows extends CancellableRows implements IndexedRows.Provider {
        private RowCursor cursor = root.open(0);
        private final Value[] values = new Value[columns.size()];
        private long position;

        ExpandedRows() {
            super(Inputs.this.context);
        }

        @Override
        protected @Nullable Row produce() {
            // The count may become known at any time, when stdin ends, and may then be over the limit.
            if (position++ % ROWS_BETWEEN_CHECKS == 0 && root.count() > RowLimit.MAX_ROWS) {
                throw RowLimit.tooManyRows("the parameters make");
            }
            RowCursor.Step step = cursor.advance(values);
            if (step == RowCursor.Step.CUT_OFF) {
                context().noteCutOff();
            }
            return step == RowCursor.Step.ROW ? new Row(List.of(values)) : null;
        }

        @Override
        protected long jump(long n) {
            if (checkedCount == SourceNode.UNKNOWN) {
                return 0;
            }
            long jumped = Math.min(n, checkedCount - position);
            position += jumped;
            cursor = root.open(position);
            return jumped;
        }

        @Override
        public OptionalLong count() {
            long count = root.count();
            return count == SourceNode.UNKNOWN ? OptionalLong.empty() : OptionalLong.of(count);
        }

        @Override
        public long countSoFar() {
            return root.countSoFar();
        }

        @Override
        public @Nullable IndexedRows indexed() {
            for (SourceNode factor : streamedFactors) {
                if (!IndexedProduct.awaitEnd(factor, columns.size())) {
                    context().noteCutOff();
                    return null;
                }
            }
            return new IndexedProduct(root.factors(), columns.size());
        }
    }
}
