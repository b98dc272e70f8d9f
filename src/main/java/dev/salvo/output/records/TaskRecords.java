package dev.salvo.output.records;

import static java.util.Objects.requireNonNull;

import dev.salvo.output.FrameSink;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.RowEvaluator;
import dev.salvo.parameter.Value;
import dev.salvo.parameter.pipe.BlockRow;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Presentation;
import dev.salvo.plan.records.ResultPlaces;
import dev.salvo.plan.records.ResultsLayout;
import dev.salvo.plan.records.TabLogMode;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.UsageException;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.template.Bindings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A run's tab-separated job log and its {@link ResultsLayout}.
 *
 * <p>A task's rows travel behind its output, as frames of two further streams, which the printer hands back to
 * {@link #write}. So a task is logged only once its output is delivered, however long {@code -k} holds that back.
 */
public final class TaskRecords implements FrameSink, AutoCloseable {
    private static final int LOG_STREAM = 3;
    private static final int TABLE_STREAM = 4;
    private static final Set<String> TABLES_ON_STDOUT = Set.of("-.csv", "-.tsv");

    private final List<Column> columns;
    private final boolean isOfBlocks;
    private final Path temporaryFolder;
    private final @Nullable TabLogMode logMode;
    private final @Nullable ResultsLayout layout;
    private final @Nullable ResultPlaces places;
    private final ResultFiles files;

    /** Null if there is no log, or it goes to stdout. The same holds for {@link #table}. */
    private @Nullable RecordFile log;

    private @Nullable RecordFile table;

    /** @param continues whether this invocation adds to the files of an earlier one */
    public TaskRecords(Plan plan, List<Column> columns, Caller caller, boolean continues, Consumer<String> notices) {
        Presentation.Destinations destinations = plan.presentation().destinations();
        this.columns = columns;
        isOfBlocks = plan.source().makesBlocks();
        temporaryFolder = caller.temporaryFolder();
        logMode = destinations.tabLog();
        layout = destinations.layout();
        places = ResultPlaces.of(plan, columns);
        files = new ResultFiles(notices);
        if (layout instanceof ResultsLayout.Table) {
            String name = requireNonNull(destinations.results());
            boolean appends = continues || logMode == TabLogMode.CONTINUE;
            table = TABLES_ON_STDOUT.contains(name) ? null : new RecordFile("the results", caller.file(name), appends);
        }
        if (logMode != null && !"-".equals(destinations.jobLog())) {
            Path path = caller.file(requireNonNull(destinations.jobLog()));
            boolean appends = continues || logMode != TabLogMode.REPLACE;
            if (appends) {
                RecordFile.endLastLine(path);
            }
            log = new RecordFile("the job log", path, appends);
        }
    }

    public void writeHeaders(FrameSink printer) {
        if (logMode != null && (log == null || (log.startsEmpty() && logMode != TabLogMode.APPEND))) {
            addToLog(printer, String.join("\t", LogRow.COLUMNS) + "\n");
        }
        try (TableRow header = table == null || table.startsEmpty() ? newTableRow() : null) {
            if (header != null) {
                List<String> names = new ArrayList<>(LogRow.COLUMNS);
                for (int i = 0; i < columns.size() && !isOfBlocks; i++) {
                    String name = columns.get(i).name();
                    names.add(name == null ? "V" + (i + 1) : name);
                }
                header.write(Console.STDOUT, Bytes.encode("Stdout"), "Stdout".length());
                header.write(Console.STDERR, Bytes.encode("Stderr"), "Stderr".length());
                header.drainTo(printer, names);
            }
        }
    }

    private @Nullable TableRow newTableRow() {
        return layout instanceof ResultsLayout.Table format
                ? new TableRow(format.separator(), table == null ? Console.STDOUT : TABLE_STREAM, temporaryFolder)
                : null;
    }

    private void addToLog(FrameSink sink, String line) {
        byte[] bytes = Bytes.encode(line);
        sink.write(log == null ? Console.STDOUT : LOG_STREAM, bytes, 0, bytes.length);
    }

    /** Takes the frames that are for neither stdout nor stderr. */
    @Override
    public void write(int stream, byte[] bytes, int offset, int length) {
        RecordFile file = stream == LOG_STREAM ? log : table;
        if (file != null) {
            file.write(bytes, offset, length);
        }
    }

    public Entry open(AttemptStarted start, @Nullable RowEvaluator evaluator) {
        return new Entry(start, new Row(start.valuesByParameter(), evaluator));
    }

    @Override
    public void close() {
        try {
            if (table != null) {
                table.close();
            }
        } finally {
            if (log != null) {
                log.close();
            }
        }
    }

    /** What is recorded of one attempt. */
    public final class Entry {
        private final @Nullable TableRow tableRow = newTableRow();
        private final ResultFiles.@Nullable Attempt results;
        private long received;

        private Entry(AttemptStarted start, Row row) {
            results = openResults(start, row);
        }

        private ResultFiles.@Nullable Attempt openResults(AttemptStarted start, Row row) {
            if (places == null) {
                return null;
            }
            String slot = start.slotValue() == null ? Integer.toString(start.slot()) : start.slotValue();
            try {
                Bindings bindings = new Bindings(row, start.task(), slot);
                return files.open(places.of(bindings), start.task());
            } catch (UsageException unusablePath) {
                // The task's renderer has met the same fault, and the task is refused for it.
                return null;
            }
        }

        /** Returns whether the bytes are also to be printed. */
        public boolean write(int stream, byte[] bytes, int length) {
            received += stream == Console.STDOUT ? length : 0;
            if (results != null) {
                results.write(stream, bytes, length);
            } else if (tableRow != null) {
                tableRow.write(stream, bytes, length);
            }
            return layout == null;
        }

        /**
         * Only a task's last attempt gets rows, and an interrupted one does not.
         *
         * @param afterOutput prints a piece behind the attempt's output
         */
        public void close(AttemptEnded attempt, Consumer<Consumer<FrameSink>> afterOutput) {
            boolean isFinished = !attempt.willRetry() && attempt.outcome().status() != Outcome.Status.INTERRUPTED;
            try (tableRow) {
                if (results != null) {
                    results.close(isFinished);
                }
                if (isFinished && (logMode != null || tableRow != null)) {
                    afterOutput.accept(sink -> writeRows(attempt, sink));
                }
            }
        }

        private void writeRows(AttemptEnded attempt, FrameSink sink) {
            long sent = isOfBlocks ? BlockRow.of(attempt.start().values()).bytes() : 0;
            LogRow row = LogRow.of(attempt, sent, received);
            if (tableRow != null) {
                List<String> cells = new ArrayList<>(row.cells());
                for (Value value :
                        isOfBlocks ? List.<Value>of() : attempt.start().valuesByParameter()) {
                    cells.add(String.join(" ", value.items()));
                }
                tableRow.drainTo(sink, cells);
            }
            if (logMode != null) {
                addToLog(sink, row.line());
            }
        }
    }
}
