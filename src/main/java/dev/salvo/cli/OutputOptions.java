package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.plan.Presentation;
import dev.salvo.template.TemplateParser;
import org.jspecify.annotations.Nullable;

/** The options that say what becomes of output. */
final class OutputOptions {
    private Presentation.@Nullable Buffer buffer;
    private boolean keepOrder;
    private @Nullable String tag;
    private @Nullable String timestamps;
    private Presentation.When color = Presentation.When.AUTO;
    private Presentation.When progress = Presentation.When.AUTO;
    private @Nullable String results;
    private @Nullable String jobLog;
    boolean quiet;
    private boolean verbose;

    void declare(Flags flags) {
        flags.option(
                "-b --buffer",
                "line|job|none",
                "Whole lines as they come (default), each task in one piece, or straight through.",
                text -> buffer = Flags.choiceInAnyCase(text, Presentation.Buffer.values()));
        flags.flag("-k --keep-order", "Print in row order.", () -> keepOrder = true);
        flags.optional(
                "--tag",
                "TEMPLATE",
                next -> false,
                "Start each line with the row's values, or TEMPLATE, and a tab.",
                text -> tag = text);
        flags.optional(
                "--timestamps",
                "FORMAT",
                next -> false,
                "Start each line with the time, as date(1) formats it (default: %T.%3N).",
                text -> timestamps = text);
        flags.option(
                "--color",
                "auto|always|never",
                "Colour tags and salvo's own lines.",
                text -> color = Flags.choiceInAnyCase(text, Presentation.When.values()));
        flags.option(
                "--progress",
                "auto|always|never",
                "A progress bar, on a terminal.",
                text -> progress = Flags.choiceInAnyCase(text, Presentation.When.values()));
        flags.option("--results", "DIR", "Also keep DIR/<task>/{stdout,stderr,task.json}.", text -> results = text);
        flags.option("--joblog", "FILE", "Write a JSON line per attempt.", text -> jobLog = text);
        flags.flag("-q --quiet", "No closing summary, and no warning of a likely slip.", () -> quiet = true);
        flags.flag("-v --verbose", "Echo each command to stderr as it starts.", () -> verbose = true);
    }

    Presentation presentation(TemplateParser parser, boolean interactive) {
        Presentation.Prefix prefix = Presentation.Prefix.NONE.withTimestamps(
                "".equals(timestamps) ? Presentation.Prefix.DEFAULT_TIMESTAMPS : timestamps);
        return Presentation.DEFAULT
                .with(buffer != null ? buffer : interactive ? Presentation.Buffer.NONE : Presentation.Buffer.LINE)
                // One task at a time is in order by itself, and must keep the terminal.
                .withKeepOrder(keepOrder && !interactive)
                .with(tag == null ? prefix : prefix.withTag(tag.isEmpty() ? null : parser.text(tag, "--tag")))
                .with(Presentation.Display.DEFAULT
                        .withColor(color)
                        .withProgress(progress)
                        .withQuiet(quiet)
                        .withVerbose(verbose))
                .with(Presentation.Destinations.NONE.withResults(results).withJobLog(jobLog));
    }
}
