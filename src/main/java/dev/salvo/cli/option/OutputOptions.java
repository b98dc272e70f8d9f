package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.plan.Presentation;
import dev.salvo.template.TemplateParser;

/** The options that say how the tasks' output is shown and saved. */
final class OutputOptions {
    static final OptionGroup GROUP = new OptionGroup();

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
    static final Option<String> JOB_LOG = GROUP.add(Option.file("--joblog", "Write a JSON line per attempt."));
    static final Option<Boolean> QUIET =
            GROUP.add(Option.onOff("-q --quiet", "No closing summary, and no warning of a likely mistake."));
    static final Option<Boolean> VERBOSE =
            GROUP.add(Option.onOff("-v --verbose", "Echo each command to stderr as it starts."));

    private OutputOptions() {}

    static Presentation presentation(RunOptions options, TemplateParser parser) {
        boolean interactive = options.isOn(SupervisionOptions.INTERACTIVE);
        return Presentation.DEFAULT
                .with(options.get(BUFFER, interactive ? Presentation.Buffer.NONE : Presentation.Buffer.LINE))
                // Interactive tasks run one at a time, so they are in order already, and they must keep the terminal.
                .withKeepOrder(options.isOn(KEEP_ORDER) && !interactive)
                .with(prefix(options, parser))
                .with(Presentation.Display.DEFAULT
                        .withColor(options.get(COLOR, Presentation.When.AUTO))
                        .withProgress(options.get(PROGRESS, Presentation.When.AUTO))
                        .withQuiet(options.isOn(QUIET))
                        .withVerbose(options.isOn(VERBOSE)))
                .with(Presentation.Destinations.NONE
                        .withResults(options.get(RESULTS))
                        .withJobLog(options.get(JOB_LOG)));
    }

    private static Presentation.Prefix prefix(RunOptions options, TemplateParser parser) {
        String timestamps = options.get(TIMESTAMPS);
        Presentation.Prefix prefix = Presentation.Prefix.NONE.withTimestamps(
                "".equals(timestamps) ? Presentation.Prefix.DEFAULT_TIMESTAMPS : timestamps);
        String tag = options.get(TAG);
        return tag == null ? prefix : prefix.withTag(tag.isEmpty() ? null : parser.freeText(tag, TAG.name()));
    }
}
