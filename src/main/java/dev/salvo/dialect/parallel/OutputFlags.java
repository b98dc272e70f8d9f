package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.plan.OutputStyle;
import dev.salvo.plan.Presentation;
import dev.salvo.plan.Presentation.Buffer;
import dev.salvo.system.UsageException;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** The flags that say how the jobs' output is shown. */
final class OutputFlags {
    private @Nullable Buffer buffer;
    private boolean keepOrder;
    private boolean tagged;
    private String tag = "";
    private boolean printsCommands;
    private Presentation.Display display = Presentation.Display.DEFAULT.withProgress(Presentation.When.NEVER);

    boolean keepsOrder() {
        return keepOrder;
    }

    void addTo(Flags flags) {
        flags.flag(
                        "-k --keeporder --keep-order",
                        "Print the jobs' output in the order of the input.",
                        () -> keepOrder = true)
                .flag(
                        "--group",
                        "Print a job's stdout and then its stderr as it ends (default).",
                        () -> use(Buffer.JOB))
                .flag(
                        "--lb --linebuffer --linebuffered --line-buffered --line-buffer",
                        "Print whole lines as they come.",
                        () -> use(Buffer.LINE))
                .flag("-u --ungroup", "Let the jobs write directly, without -k or tags.", () -> use(Buffer.NONE))
                .flag("--tag", "Start each line with the job's values and a tab.", () -> tagged = true)
                .option("--tag-string --tagstring", "STR", "Start each line with STR and a tab.", text -> tag = text)
                .flag("-v", "Print each command on stdout, before its output.", () -> printsCommands = true)
                .flag(
                        "-t --verbose",
                        "Print each command on stderr, as it starts.",
                        () -> display = display.withVerbose(true))
                .flag(
                        "--bar --eta --progress",
                        "Show the counts and the time left on stderr.",
                        () -> display = display.withProgress(Presentation.When.ALWAYS));
    }

    private void use(Buffer chosen) {
        if (buffer != null && buffer != chosen) {
            throw new UsageException("give only one of --group, --line-buffer and --ungroup.");
        }
        buffer = chosen;
    }

    /** @param ungroupedByDefault whether jobs write directly unless a flag says otherwise */
    Presentation presentation(ReplacementStrings strings, boolean ungroupedByDefault) {
        Buffer used = buffer != null ? buffer : ungroupedByDefault ? Buffer.NONE : Buffer.JOB;
        Presentation plain =
                Presentation.DEFAULT.with(used).with(display).with(new OutputStyle.Plain(printsCommands, "parallel"));
        if (used == Buffer.NONE) {
            // In GNU parallel too, -k and tags have no effect on output that is not buffered.
            return plain;
        }
        Presentation.Prefix prefix = Presentation.Prefix.NONE;
        if (!tag.isEmpty()) {
            prefix = prefix.withTag(withEscapesRead(strings.parse(tag)));
        } else if (tagged) {
            prefix = prefix.withTag(null);
        }
        return plain.withKeepOrder(keepOrder).with(prefix);
    }

    /** A block has no values, so its {@code --tag} is empty, where salvo's own would be its number. */
    static Presentation forBlocks(Presentation presentation) {
        Presentation.Prefix prefix = presentation.prefix();
        return prefix.tagged() && prefix.tag() == null
                ? presentation.with(prefix.withTag(Template.literal("")))
                : presentation;
    }

    /** The text with a tag before each of its lines and after each CR, as a dry run shows a command. */
    static String tagged(String text, String tag) {
        return tag + "\t" + text.replaceAll("(?s)\n|\r(?=.)", "$0" + Matcher.quoteReplacement(tag + "\t"));
    }

    private static Template withEscapesRead(Template template) {
        return new Template(
                template.source(),
                template.parts().stream()
                        .map(part -> part instanceof TemplatePart.Text text
                                ? new TemplatePart.Text(ParallelEscapes.read(text.text()))
                                : part)
                        .toList());
    }
}
