package dev.salvo.output;

import dev.salvo.output.records.TaskRecords;
import dev.salvo.system.Bytes;
import dev.salvo.system.Console;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.OutputSink;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes one attempt's output to the run's records, and then on to be printed unless the records keep it. */
final class AttemptWriter implements OutputSink.Writer {
    private final AttemptStarted start;
    private final Reporter reporter;
    private final TaskOutput output;
    private final TaskRecords.@Nullable Entry entry;
    private final @Nullable OrderedOutput order;

    AttemptWriter(
            AttemptStarted start,
            Reporter reporter,
            TaskOutput output,
            TaskRecords.@Nullable Entry entry,
            @Nullable OrderedOutput order) {
        this.start = start;
        this.reporter = reporter;
        this.output = output;
        this.entry = entry;
        this.order = order;
    }

    @Override
    public void launching(List<String> words) {
        reporter.launching(start, words);
        String heading = reporter.heading(start);
        if (!heading.isEmpty()) {
            byte[] bytes = Bytes.encode(heading);
            write(Console.STDOUT, bytes, bytes.length);
        }
    }

    @Override
    public void write(int stream, byte[] bytes, int length) {
        if (entry == null || entry.write(stream, bytes, length)) {
            output.write(stream, bytes, length);
        }
    }

    @Override
    public void close(AttemptEnded attempt) {
        output.close(attempt);
        if (entry != null) {
            entry.close(attempt, output.destination()::print);
        }
        if (order != null) {
            order.end(attempt);
        }
    }
}
