package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.planning.SafetyChecks;
import dev.salvo.output.records.TabLogReader;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.RecordedValues;
import dev.salvo.plan.Arrangement;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Presentation;
import dev.salvo.plan.RowSubset;
import dev.salvo.plan.records.DoneElsewhere;
import dev.salvo.plan.records.ResultsLayout;
import dev.salvo.plan.records.TabLogMode;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import dev.salvo.template.Template;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The flags for the job log and the results, and for resuming from them. */
final class LogFlags {
    private @Nullable String jobLog;
    private boolean appends;
    private @Nullable String results;
    private boolean resumes;
    private boolean resumesFailed;
    private boolean retriesFailed;

    /** The job numbers of the commands that {@code --retry-failed} runs. Null unless it has found a log. */
    private @Nullable RowSubset retried;

    void addTo(Flags flags) {
        flags.option(
                        "--jl --joblog",
                        "FILE",
                        "Log each finished job in FILE. +FILE adds to it, and - is stdout.",
                        this::useJobLog)
                .option(
                        "--res --result --results",
                        "PATH",
                        "Save the output in a folder for each job, in files named by replacement strings, or in one"
                                + " .csv or .tsv table.",
                        path -> results = named(path))
                .flag("--resume", "Skip the jobs that the job log or the results have.", () -> resumes = true)
                .flag(
                        "--resumefailed --resume-failed",
                        "Skip only the jobs that the job log has as successes.",
                        () -> resumesFailed = true)
                .flag(
                        "--retryfailed --retry-failed",
                        "Run the failed commands of the job log, and no others.",
                        () -> retriesFailed = true);
    }

    private void useJobLog(String name) {
        appends = name.startsWith("+");
        jobLog = named(appends ? name.substring(1) : name);
    }

    private static String named(String path) {
        if (path.isEmpty()) {
            throw new UsageException("the file name is empty");
        }
        return path;
    }

    /** Under {@code --retry-failed}, the source that replaces the command and its values. Otherwise null. */
    @Nullable
    Source failedCommands(RecordedValues values, Caller caller) {
        if (!retriesFailed) {
            return null;
        }
        TabLogReader log = existingLog(caller);
        if (log == null) {
            caller.tell("warning: --retry-failed finds no job log"
                    + (jobLog == null ? "" : " " + Bytes.printable(jobLog)) + ", so all jobs run.");
            return null;
        }
        RecordedValues.Appender commands = values.newColumn(Column.positional());
        RowSubset.Builder numbers = new RowSubset.Builder();
        log.failedCommands().forEach((number, command) -> {
            commands.add(command);
            numbers.add(commands.count(), number);
        });
        retried = numbers.build();
        return commands.end();
    }

    /** Whether the run retries the log's failed commands. It is known once {@link #failedCommands} has been called. */
    boolean isRetry() {
        return retried != null;
    }

    Plan applyTo(Plan plan, ReplacementStrings strings, Caller caller) {
        Presentation.Destinations destinations = plan.presentation().destinations();
        ResultsLayout layout = results == null ? null : layout(results, strings);
        if (results != null && layout != null) {
            destinations = destinations.withResults(results, layout);
        }
        if (jobLog != null) {
            destinations = destinations.withTabLog(jobLog, mode());
        }
        Plan recorded = plan.with(plan.presentation().with(destinations));
        if (retried != null) {
            return recorded.with(Arrangement.AS_GIVEN.withSubset(retried));
        }
        if (!resumes && !resumesFailed) {
            return recorded;
        }
        DoneElsewhere done = done(layout, caller);
        if (plan.arrangement().order() == Arrangement.Order.SHUFFLED
                && !done.numbers().isEmpty()) {
            throw new UsageException("--shuf gives the job log's numbers to other values, so a resume would skip the"
                    + " wrong jobs. Use `salvo resume`, which keeps the order.");
        }
        return recorded.with(plan.arrangement().withDone(done));
    }

    /** Refuses a job log or a table that would overwrite the other, or a file that the run reads. */
    void checkOverwrites(List<Path> inputs, Caller caller) {
        if (jobLog != null && results != null && SafetyChecks.isSameFile(caller.file(jobLog), caller.file(results))) {
            throw new UsageException("--joblog and --results both name " + Bytes.printable(results)
                    + ", so they would write over each other. Give each its own file.");
        }
        for (String name : new String[] {jobLog, results}) {
            for (Path input : inputs) {
                if (name != null && SafetyChecks.isSameFile(caller.file(name), input)) {
                    throw new UsageException((name.equals(jobLog) ? "--joblog " : "--results ") + Bytes.printable(name)
                            + " would write to a file that this run reads. Name another file.");
                }
            }
        }
    }

    private TabLogMode mode() {
        if (resumes || resumesFailed || retriesFailed) {
            return TabLogMode.CONTINUE;
        }
        return appends ? TabLogMode.APPEND : TabLogMode.REPLACE;
    }

    private ResultsLayout layout(String path, ReplacementStrings strings) {
        String lowerCase = path.toLowerCase(Locale.ROOT);
        Template template = strings.parse(path);
        boolean isTemplate = !template.placeholders().isEmpty();
        if (lowerCase.endsWith(".json") && !isTemplate) {
            throw new UsageException("--results FILE.json is not supported. Use FILE.csv, or run without --results"
                    + " and then: salvo results --format json");
        }
        if (!isTemplate && (lowerCase.endsWith(".csv") || lowerCase.endsWith(".tsv"))) {
            return new ResultsLayout.Table(lowerCase.endsWith(".csv") ? "," : "\t");
        }
        if (retried != null && !template.usesTaskNumber()) {
            throw new UsageException("--retry-failed cannot name --results by values, as the job log has only"
                    + " commands. Use --resume-failed with the first command line.");
        }
        return isTemplate ? new ResultsLayout.Templated(template) : new ResultsLayout.ByValues();
    }

    private DoneElsewhere done(@Nullable ResultsLayout layout, Caller caller) {
        if (jobLog == null && layout == null) {
            throw new UsageException("--resume and --resume-failed need --joblog or --results, to know what is done.");
        }
        // Result files do not say whether their job succeeded.
        boolean goesByResults = !resumesFailed && layout != null && !(layout instanceof ResultsLayout.Table);
        if (jobLog == null && !goesByResults) {
            caller.tell("warning: these --results do not show which jobs to skip, so all run. Add --joblog.");
        }
        TabLogReader log = existingLog(caller);
        return new DoneElsewhere(log == null ? new RowSubset("") : log.numbers(resumesFailed), goesByResults);
    }

    private @Nullable TabLogReader existingLog(Caller caller) {
        return jobLog == null || jobLog.equals("-") || !Files.isRegularFile(caller.file(jobLog))
                ? null
                : new TabLogReader(caller.file(jobLog), caller::tell);
    }
}
