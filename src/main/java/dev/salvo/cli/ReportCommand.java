package dev.salvo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.backend.RemoteRuns;
import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.history.History;
import dev.salvo.history.RunOutput;
import dev.salvo.history.RunSummary;
import dev.salvo.history.Snapshot;
import dev.salvo.report.ReportFormat;
import dev.salvo.report.RunView;
import dev.salvo.report.html.HtmlReport;
import dev.salvo.report.results.ResultReader;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** {@code salvo report}. */
public final class ReportCommand extends StandardCommand {
    private final CaptureOption captures = new CaptureOption();
    private @Nullable ReportFormat format;
    private String output = "-";

    @Override
    protected Flags ownFlags() {
        Flags flags = new Flags(
                "report",
                Flags.Place.ANYWHERE,
                "[OPTION...] [RUN]",
                "Writes a page that shows a run's figures, its failures and where its time went, or its attempts as data.");
        flags.positional(RunArgument.OPTION);
        flags.add(
                Option.choice(
                        "--format",
                        ReportFormat.values(),
                        "html, csv or json (default: by FILE's ending; html for stdout)."),
                chosen -> format = chosen);
        flags.add(Option.file("-o --output", "Write to FILE, not to stdout."), text -> output = text);
        captures.addTo(flags);
        return flags;
    }

    @Override
    protected int execute(Caller caller) {
        ReportFormat chosen = format != null ? format : guessFormat(caller);
        if (chosen != ReportFormat.HTML && !captures.captures().isEmpty()) {
            throw new UsageException(
                    "--capture is for the HTML report. For figures as CSV or JSON, use `salvo results --format "
                            + chosen.name().toLowerCase(Locale.ROOT) + " --capture ...`.");
        }
        History history = new History(caller);
        RunSummary run = RemoteRuns.current(RunArgument.find(word(), history), caller);
        try {
            if (chosen == ReportFormat.HTML) {
                try (RunOutput kept = RemoteRuns.readOutput(run, history, caller)) {
                    ResultReader results = ResultReader.of(run, kept, captures.captures(), caller);
                    // Made before the file is opened, so that a capture that fails leaves an earlier page as it was.
                    String page = new HtmlReport(
                                    RunView.withNames(run, kept.snapshot(), caller), results, Instant.now())
                            .page();
                    write(target -> target.write(page.getBytes(UTF_8)), run, caller);
                }
            } else {
                try (Snapshot snapshot = RemoteRuns.read(run, history, caller)) {
                    RunView view = RunView.withNames(run, snapshot, caller);
                    write(target -> chosen.writeAttempts(view, target), run, caller);
                }
            }
        } catch (IOException e) {
            throw SalvoException.writing(output.equals("-") ? "stdout" : Bytes.printable(output), e);
        }
        return ExitStatus.SUCCESS;
    }

    private interface Content {
        void writeTo(OutputStream target) throws IOException;
    }

    private void write(Content content, RunSummary run, Caller caller) throws IOException {
        if (output.equals("-")) {
            content.writeTo(caller.stdout());
            caller.stdout().flush();
        } else {
            try (OutputStream file = create(caller.file(output), run)) {
                content.writeTo(file);
            }
        }
    }

    private ReportFormat guessFormat(Caller caller) {
        if (!output.equals("-")) {
            return ReportFormat.ofFile(output)
                    .orElseThrow(() -> new UsageException("the name '" + Bytes.printable(output)
                            + "' does not tell the format. End it in .html, .csv or .json, or give --format."));
        } else if (caller.console().isTerminal(Console.STDOUT)) {
            throw new UsageException(
                    "a page is of no use on a terminal. Try `salvo report -o report.html`, or --format csv.");
        }
        return ReportFormat.HTML;
    }

    private OutputStream create(Path file, RunSummary run) {
        try {
            if (run.checkpoint() != null
                    && Files.exists(file)
                    && Files.isSameFile(file, FileNames.path(run.checkpoint()))) {
                throw new UsageException(Bytes.printable(output) + " is the run's checkpoint. Name another file.");
            }
            return Files.newOutputStream(file);
        } catch (IOException e) {
            throw new UsageException(
                    "cannot write to " + Bytes.printable(output) + ": " + SalvoException.reason(e)
                            + ". Name another file.",
                    e);
        }
    }
}
