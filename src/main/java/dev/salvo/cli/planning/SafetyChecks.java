package dev.salvo.cli.planning;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.salvo.cli.option.OutputOptions;
import dev.salvo.cli.option.RunOptions;
import dev.salvo.cli.option.TaskOptions;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart;
import dev.salvo.template.filter.Filter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Refuses runs that are well formed, but could only do harm. */
public final class SafetyChecks {
    private static final byte[] START_OF_JOB_LOG = "{\"task\":".getBytes(US_ASCII);

    private SafetyChecks() {}

    /** Without a parameter, {@code rm -r data/{}} would become {@code rm -r data/}. */
    static void refusePlaceholderWithoutValues(TaskTemplate task, boolean isJob) {
        for (Template template : task.templates()) {
            for (TemplatePart.Placeholder placeholder : template.placeholders()) {
                boolean copesWithNone = placeholder.filters().stream()
                        .anyMatch(filter -> filter.kind() == Filter.Kind.DEFAULT || filter.kind() == Filter.Kind.COUNT);
                if (placeholder.subject() == TemplatePart.Subject.VALUES
                        && placeholder.columns().isEmpty()
                        && !copesWithNone) {
                    String source = Bytes.printable(placeholder.source());
                    throw new UsageException("the command has " + source + ", and there are no values to put there. "
                                    + (isJob
                                            ? "Add params or a table; a job does not read stdin unasked"
                                            : "Give them after :::, or on stdin")
                                    + ". To keep the braces as text, double them.")
                            .about(RunOptions.COMMAND, TaskOptions.SCRIPT.name());
                }
            }
        }
    }

    /** An input that is itself a job log may be overwritten, because that is a way to rerun its failures. */
    static void refuseJobLogOverInput(String jobLog, List<Path> inputs, Caller caller) {
        Path log = caller.file(jobLog);
        for (Path input : inputs) {
            if (isSameFile(log, input) && !isJobLog(log)) {
                throw new UsageException("--joblog " + Bytes.printable(jobLog)
                                + " would overwrite a file that this run needs. Name another file.")
                        .about(OutputOptions.JOB_LOG.name());
            }
        }
    }

    /** Whether writing to {@code written}, which need not exist yet, would change {@code other}. */
    public static boolean isSameFile(Path written, Path other) {
        try {
            return Files.exists(written)
                    ? Files.isRegularFile(written) && Files.isSameFile(written, other)
                    : written.normalize().equals(other.normalize());
        } catch (IOException otherIsMissing) {
            return false;
        }
    }

    private static boolean isJobLog(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(START_OF_JOB_LOG.length), START_OF_JOB_LOG);
        } catch (IOException e) {
            return false;
        }
    }
}
