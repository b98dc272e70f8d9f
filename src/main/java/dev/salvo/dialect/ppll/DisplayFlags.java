package dev.salvo.dialect.ppll;

import dev.salvo.cli.flag.Flags;
import dev.salvo.plan.OutputStyle;
import dev.salvo.plan.Presentation;
import dev.salvo.plan.Presentation.When;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart;
import org.jspecify.annotations.Nullable;

/** The flags that say what is shown beside the jobs' lines. */
final class DisplayFlags {
    private boolean markers = true;
    private boolean timestamps;
    private String timestampFormat = Presentation.Prefix.DEFAULT_TIMESTAMPS;
    private When color = When.AUTO;
    private @Nullable Boolean summary;
    private int quietness;

    void addTo(Flags flags) {
        flags.toggle("--markers", "Mark stdout with > and stderr with ≫ (default).", on -> markers = on)
                .toggle("-t --timestamps", "Put the time before each line.", on -> timestamps = on)
                .option("--timestamp-format", "FMT", "The time in this strftime format (default: %T.%3N).", format -> {
                    timestampFormat = format;
                    timestamps = true;
                })
                .toggle(
                        "--colour --color",
                        "Use colour (default: if stdout is a terminal).",
                        on -> color = on ? When.ALWAYS : When.NEVER)
                .toggle(
                        "-S --summary",
                        "End with a summary (default: with two or more parameters).",
                        on -> summary = on)
                .flag("-q --quiet", "Hide trace and result lines; twice, the summary too.", () -> quietness++)
                .flag("-v --verbose", "Cancel one -q.", () -> quietness--);
    }

    Presentation presentation(ParameterList parameters) {
        OutputStyle transcript = new OutputStyle.Transcript(
                parameters.areSeveral() ? parameters.longest() : 0,
                markers,
                quietness < 1,
                summary != null ? summary : parameters.areSeveral() && quietness < 2);
        Template tag = parameters.exist() ? Template.of(TemplatePart.Placeholder.ofColumn("{}", 0)) : null;
        return Presentation.DEFAULT
                .with(Presentation.Prefix.NONE.withTag(tag).withTimestamps(timestamps ? timestampFormat : null))
                .with(Presentation.Display.DEFAULT.withColor(color).withProgress(When.NEVER))
                .with(transcript);
    }
}
