package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.ValueKind;
import dev.salvo.history.History;
import dev.salvo.report.results.ResultFormat;
import dev.salvo.report.results.ResultQuery;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.Listing;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code salvo results}. */
public final class ResultsCommand extends StandardCommand {
    private final TaskSelection selection = new TaskSelection();
    private final CaptureOption captures = new CaptureOption();
    private final List<String> columns = new ArrayList<>();
    private final List<String> meanOver = new ArrayList<>();
    private @Nullable String checkpoint;
    private @Nullable String sort;
    private @Nullable ResultFormat format;
    private boolean isReversed;

    @Override
    protected Flags ownFlags() {
        Flags flags = new Flags(
                "results",
                Flags.Place.ANYWHERE,
                "[OPTION...] [RUN | --checkpoint FILE]",
                "Prints a table with a row for each task: its parameters, how its last attempt ended, and its figures. If a task's last line of stdout is a JSON object, its fields are figures. --capture finds others.");
        flags.positional(RunArgument.OPTION);
        flags.add(
                Option.file("--checkpoint", "Show the tasks of all the runs in this checkpoint."),
                file -> checkpoint = file);
        selection.addTo(flags);
        captures.addTo(flags);
        flags.add(
                Option.of(ValueKind.LIST, "--columns", "A,B", "Only these columns, in this order.")
                        .repeated(Option.Repetition.ADDS),
                list -> columns.addAll(namesIn(list)));
        flags.option(
                "--sort",
                "COLUMN",
                "Sort by this column: numbers as numbers, and empty cells last.",
                name -> sort = name);
        flags.flag("--reverse", "With --sort, put the highest first.", () -> isReversed = true);
        flags.add(
                Option.of(
                                ValueKind.LIST,
                                "--mean-over",
                                "NAME",
                                "Merge the succeeded tasks that differ only in this parameter, and give each figure's mean, its standard deviation and a count.")
                        .repeated(Option.Repetition.ADDS),
                list -> meanOver.addAll(namesIn(list)));
        flags.add(
                Option.choice(
                        "--format",
                        ResultFormat.values(),
                        "How to write it (default: table on a terminal, and otherwise tsv)."),
                chosen -> format = chosen);
        return flags;
    }

    private static List<String> namesIn(String list) {
        return Arrays.stream(list.split(",", -1)).map(String::strip).toList();
    }

    @Override
    protected int execute(Caller caller) {
        if (checkpoint != null && word() != null) {
            throw new UsageException("give a RUN or --checkpoint, not both.");
        } else if (isReversed && sort == null) {
            throw new UsageException("--reverse needs a column to sort by. For the last task first, add --sort task.");
        } else if (!meanOver.isEmpty() && selection.asksForFailures()) {
            throw new UsageException("--mean-over merges the tasks that succeeded, so --failed would leave it none.");
        }
        History history = new History(caller);
        boolean isTerminal = caller.console().isTerminal(Console.STDOUT);
        ResultFormat chosen = format != null ? format : isTerminal ? ResultFormat.TABLE : ResultFormat.TSV;
        ResultQuery.Answer answer;
        try (ResultRuns runs = checkpoint == null
                ? ResultRuns.ofRun(RunArgument.find(word(), history), history, caller)
                : ResultRuns.ofCheckpoint(checkpoint, history, caller)) {
            try (Listing out = Listing.onStdout(caller)) {
                // Of the formats, only TSV leaves control characters as they are.
                Consumer<String> lines =
                        isTerminal && chosen == ResultFormat.TSV ? line -> out.add(printableTsv(line)) : out::add;
                answer = new ResultQuery(columns, sort, isReversed, meanOver)
                        .write(
                                runs.reader(captures.captures()),
                                selection::isListed,
                                runs.chosenBy(selection),
                                chosen,
                                lines);
            }
            answer.notices().forEach(caller::tell);
            runs.explain();
        }
        return answer.isComplete() ? ExitStatus.SUCCESS : ExitStatus.TASK_FAILED;
    }

    private static String printableTsv(String line) {
        return String.join(
                "\t", Arrays.stream(line.split("\t", -1)).map(Bytes::printable).toList());
    }
}
