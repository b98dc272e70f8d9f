package dev.salvo.dialect.pll;

import dev.salvo.history.Snapshot;
import dev.salvo.history.ledger.ImportedResult;
import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.parameter.Row;
import dev.salvo.plan.Plan;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Listing;
import dev.salvo.system.UsageException;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.TaskKey;
import dev.salvo.template.Bindings;
import dev.salvo.template.Template;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The table of {@code -d}: the latest result of every job in a checkpoint. */
final class CheckpointListing {

    private record Line(String status, String exit, String directory, String command) {}

    private CheckpointListing() {}

    static void print(Snapshot checkpoint, Caller caller) {
        // A job keeps its number from run to run, so a later result replaces the earlier.
        Map<Long, Line> byTask = new TreeMap<>();
        for (String runId : checkpoint.runIds()) {
            Function<AttemptStarted, String> directory = directories(checkpoint.plan(runId));
            checkpoint.replay(runId, new LedgerEntries.Reader() {
                @Override
                public void started(long task, @Nullable TaskKey key, int attempt, int slot, long epochMicros) {
                    // Only results are listed.
                }

                @Override
                public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> attempt) {
                    byTask.put(task, line(attempt.get(), directory));
                }
            });
        }
        print(checkpoint.importedResults(), byTask.values(), caller);
    }

    static void printOriginal(List<ImportedResult> results, Caller caller) {
        print(results, List.of(), caller);
    }

    /**
     * The original pll records no commands, so that column stays empty. Its failure in a directory is outdated by any
     * later result there, whereas its success still makes jobs be skipped.
     */
    private static void print(List<ImportedResult> imported, Collection<Line> own, Caller caller) {
        Set<String> ranSince = own.stream().map(Line::directory).collect(Collectors.toSet());
        List<Line> lines = new ArrayList<>();
        for (ImportedResult result : imported) {
            if (result.isSuccess() || !ranSince.contains(result.directory())) {
                lines.add(new Line(word(result.status()), Integer.toString(result.exit()), result.directory(), ""));
            }
        }
        lines.addAll(own);
        lines.sort(Comparator.comparing(Line::directory, Bytes.ORDER));
        lines.add(0, new Line("STATUS", "EXIT", "DIR", "COMMAND"));
        printAligned(lines, caller);
    }

    private static Function<AttemptStarted, String> directories(Plan plan) {
        Template template = plan.task().directory();
        if (template == null) {
            return start -> plan.directory();
        }
        Function<Bindings, String> directory = template.compile();
        return start -> {
            try {
                return directory.apply(new Bindings(
                        Row.ofTexts(start.values()),
                        start.task(),
                        start.slotValue() != null
                                ? start.slotValue()
                                : plan.supervision().slots().label(start.slot())));
            } catch (UsageException e) {
                return template.source();
            }
        };
    }

    private static Line line(AttemptEnded attempt, Function<AttemptStarted, String> directory) {
        String status = word(attempt.outcome().status());
        AttemptStarted start = attempt.start();
        return new Line(
                status, Integer.toString(attempt.outcome().shellStatus()), directory.apply(start), start.command());
    }

    private static String word(Outcome.Status status) {
        return switch (status) {
            case SUCCEEDED -> "success";
            case TIMED_OUT -> "timeout";
            default -> "failure";
        };
    }

    private static void printAligned(List<Line> lines, Caller caller) {
        int widest = lines.stream()
                .mapToInt(line -> width(Bytes.printable(line.directory)))
                .max()
                .orElseThrow();
        try (Listing out = Listing.onStdout(caller)) {
            for (Line line : lines) {
                String row = cell(line.status, "success".length())
                        + cell(line.exit, "EXIT".length())
                        + cell(Bytes.printable(line.directory), widest)
                        + Bytes.printable(line.command);
                out.add(row.stripTrailing());
            }
        }
    }

    private static String cell(String text, int columnWidth) {
        return text + " ".repeat(columnWidth - width(text) + 2);
    }

    private static int width(String text) {
        return text.codePointCount(0, text.length());
    }
}
