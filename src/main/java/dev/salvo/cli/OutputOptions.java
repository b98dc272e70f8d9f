package dev.salvo.cli;

import dev.salvo.plan.Presentation;
import dev.salvo.template.TemplateParser;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what becomes of output. */
final class OutputOptions {
    @Option(
            names = {"-b", "--buffer"},
            order = 60,
            paramLabel = "line|job|none",
            description = "Whole lines as they come (default), each task in one piece, or straight through.")
    Presentation.@Nullable Buffer buffer;

    @Option(
            names = {"-k", "--keep-order"},
            order = 61,
            description = "Print in row order.")
    boolean keepOrder;

    @Option(
            names = "--tag",
            order = 62,
            arity = "0..1",
            preprocessor = AttachedValue.class,
            paramLabel = "TEMPLATE",
            description = "Start each line with the row's values, or TEMPLATE, and a tab.")
    @Nullable
    String tag;

    @Option(
            names = "--timestamps",
            order = 63,
            arity = "0..1",
            preprocessor = AttachedValue.class,
            paramLabel = "FORMAT",
            description = "Start each line with the time, as date(1) formats it (default: %T.%3N).")
    @Nullable
    String timestamps;

    @Option(
            names = "--color",
            order = 64,
            paramLabel = "auto|always|never",
            description = "Colour tags and salvo's own lines.")
    Presentation.When color = Presentation.When.AUTO;

    @Option(
            names = "--progress",
            order = 65,
            paramLabel = "auto|always|never",
            description = "A progress bar, on a terminal.")
    Presentation.When progress = Presentation.When.AUTO;

    @Option(
            names = "--results",
            order = 66,
            paramLabel = "DIR",
            description = "Also keep DIR/<task>/{stdout,stderr,task.json}.")
    @Nullable
    String results;

    @Option(names = "--joblog", order = 67, paramLabel = "FILE", description = "Write a JSON line per attempt.")
    @Nullable
    String jobLog;

    @Option(
            names = {"-q", "--quiet"},
            order = 68,
            description = "No closing summary.")
    boolean quiet;

    @Option(
            names = {"-v", "--verbose"},
            order = 69,
            description = "Echo each command to stderr as it starts.")
    boolean verbose;

    Presentation presentation(TemplateParser parser, boolean interactive) {
        return new Presentation(
                buffer != null ? buffer : interactive ? Presentation.Buffer.NONE : Presentation.Buffer.LINE,
                // One task at a time is in order by itself, and must keep the terminal.
                keepOrder && !interactive,
                tag != null,
                tag == null || tag.isEmpty() ? null : parser.text(tag, "--tag"),
                "".equals(timestamps) ? Presentation.DEFAULT_TIMESTAMPS : timestamps,
                color,
                progress,
                results,
                jobLog,
                quiet,
                verbose,
                null);
    }
}
