package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.option.OptionGroup.OnResume;
import dev.salvo.plan.Presentation;
import dev.salvo.template.TemplateParser;
import java.util.function.UnaryOperator;

/** The options that say how the tasks' output is shown and saved. */
public final class OutputOptions {
    static final OptionGroup GROUP = new OptionGroup("Showing and keeping output", OnResume.TEMPORARY);

    static final Option<Presentation.Buffer> BUFFER = GROUP.add(Option.choice(
            "-b --buffer",
            Presentation.Buffer.values(),
            "Whole lines as they come (default), each task in one piece, or straight through."));
    static final Option<Boolean> KEEP_ORDER = GROUP.add(Option.onOff("-k --keep-order", "Print in row order."));
    static final Option<String> TAG =
            GROUP.add(Option.template("--tag", "Start each line with the row's values, or TEMPLATE, and a tab.")
                    .withOptionalValue());
    static final Option<String> TIMESTAMPS = GROUP.add(Option.text(
                    "--timestamps", "FORMAT", "Start each line with the time, as date(1) formats it (default: %T.%3N).")
            .withOptionalValue());
    static final Option<Presentation.When> COLOR =
            GROUP.add(Option.choice("--color", Presentation.When.values(), "Colour tags and salvo's own lines."));
    static final Option<Presentation.When> PROGRESS =
            GROUP.add(Option.choice("--progress", Presentation.When.values(), "A progress bar, on a terminal."));
    static final Option<String> RESULTS =
            GROUP.add(Option.folder("--results", "Also keep DIR/<task>/{stdout,stderr,task.json}."));
    public static final Option<Presentation.Keep> KEEP_OUTPUT = GROUP.add(Option.choice(
            "--keep-output",
            Presentation.Keep.values(),
            "What `salvo logs` can show of each task (default: ends, 64 KiB of each stream)."));
    public static final Option<String> JOB_LOG = GROUP.add(Option.file("--joblog", "Write a JSON line per attempt."));
    static final Option<Boolean> QUIET =
            GROUP.add(Option.onOff("-q --quiet", "No closing summary, and no warning of a likely mistake."));
    static final Option<Boolean> VERBOSE =
            GROUP.add(Option.onOff("-v --verbose", "Echo each command to stderr as it starts."));

    private OutputOptions() {}

    /**
     * Changes what the options name, and keeps the rest of {@code base}.
     *
     * @param path turns a file name that the user gave into one for the plan
     */
    public static Presentation applyTo(
            Presentation base, RunOptions options, TemplateParser parser, UnaryOperator<String> path) {
        boolean interactive = options.isOn(SupervisionOptions.INTERACTIVE);
        Presentation.Display display = base.display();
        Presentation.Destinations destinations = base.destinations();
        String results = options.get(RESULTS);
        String jobLog = options.get(JOB_LOG);
        Presentation.Keep keep = options.get(KEEP_OUTPUT);
        return base.with(options.get(BUFFER, interactive ? Presentation.Buffer.NONE : base.buffer()))
                // Interactive tasks run one at a time, so they are in order already, and they must keep the terminal.
                .withKeepOrder(options.isOn(KEEP_ORDER, base.keepOrder()) && !interactive)
                .with(prefix(base.prefix(), options, parser))
                .with(display.withColor(options.get(COLOR, display.color()))
                        .withProgress(options.get(PROGRESS, display.progress()))
                        .withQuiet(options.isOn(QUIET, display.quiet()))
                        .withVerbose(options.isOn(VERBOSE, display.verbose())))
                .with(destinations
                        .withKeepOutput(keep == null ? destinations.keepOutput() : keep)
                        .withResults(results == null ? destinations.results() : path.apply(results))
                        .withJobLog(jobLog == null ? destinations.jobLog() : path.apply(jobLog)));
    }

    private static Presentation.Prefix prefix(Presentation.Prefix base, RunOptions options, TemplateParser parser) {
        String timestamps = options.get(TIMESTAMPS);
        Presentation.Prefix prefix = timestamps == null
                ? base
                : base.withTimestamps(timestamps.isEmpty() ? Presentation.Prefix.DEFAULT_TIMESTAMPS : timestamps);
        String tag = options.get(TAG);
        return tag == null ? prefix : prefix.withTag(tag.isEmpty() ? null : parser.freeText(tag, TAG.name()));
    }
}
