package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.option.OptionGroup.OnResume;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.staging.FileTemplates;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.Template;
import dev.salvo.template.TemplateParser;
import dev.salvo.template.TemplatePart;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options that name the files which each task makes and reads. */
public final class FileOptions {
    static final OptionGroup GROUP = new OptionGroup("Files that tasks make and read", OnResume.LASTING);

    public static final Option<String> OUTPUT = GROUP.add(Option.template(
                    "--output",
                    "A file or folder that the task writes as {output} (then {output2}...). It appears only on"
                            + " success, and a row that has its outputs is skipped.")
            .repeated(Option.Repetition.ADDS_OR_REPLACES));
    static final Option<String> STDOUT =
            GROUP.add(Option.template("--stdout", "Save the task's stdout as such an output, instead of printing it."));
    static final Option<String> INPUT =
            GROUP.add(Option.template("--input", "A file or folder that the task reads. An older output is made again.")
                    .repeated(Option.Repetition.ADDS_OR_REPLACES));
    static final Option<Boolean> REMAKE =
            GROUP.add(Option.onOff("--remake", "Run a row even if its outputs are up to date."));

    private FileOptions() {}

    /** The files of {@code base}, with each list replaced that the options give. Null if there is no output. */
    static @Nullable FileTemplates applyTo(@Nullable FileTemplates base, RunOptions options, TemplateParser parser) {
        List<Template> outputs = templates(OUTPUT, base == null ? List.of() : base.outputs(), options, parser);
        List<Template> inputs = templates(INPUT, base == null ? List.of() : base.inputs(), options, parser);
        String stdoutSource = options.get(STDOUT);
        Template stdout =
                stdoutSource != null ? template(STDOUT, stdoutSource, parser) : base == null ? null : base.stdout();
        boolean remake = options.isOn(REMAKE, base != null && base.remake());
        if (!outputs.isEmpty() || stdout != null) {
            return new FileTemplates(outputs, stdout, inputs, remake);
        }
        if (remake || !inputs.isEmpty()) {
            String name = (remake ? REMAKE : INPUT).name();
            throw new UsageException(name + " decides whether a task's outputs are made again, and no output is named."
                            + " Add --output TEMPLATE or --stdout TEMPLATE.")
                    .about(name);
        }
        return null;
    }

    private static List<Template> templates(
            Option<String> option, List<Template> fallback, RunOptions options, TemplateParser parser) {
        List<Template> templates = new ArrayList<>();
        for (String source : options.all(option)) {
            templates.add(template(option, source, parser));
        }
        return templates.isEmpty() ? fallback : templates;
    }

    private static Template template(Option<String> option, String source, TemplateParser parser) {
        Template template = parser.text(source, option.name());
        if (source.isEmpty() || source.equals("-")) {
            throw new UsageException(option.name() + " needs the path of a file, as in " + option.name() + " '{}.txt'.")
                    .about(option.name());
        } else if (template.usesSlot()) {
            throw new UsageException(option.name() + " cannot use {%}: a row gets its slot only when its task starts.")
                    .about(option.name());
        }
        return template;
    }

    /** Refuses a task that cannot make its outputs as they are declared. */
    static void check(TaskTemplate task, boolean hasOwnPlaceholder) {
        FileTemplates files = task.files();
        Set<String> usedFolders = foldersOfUsedOutputs(task, files == null ? List.of() : files.outputs());
        if (files == null) {
            return;
        }
        if (task.directory() != null && task.directory().usesSlot()) {
            throw new UsageException("-C cannot use {%} in a run with outputs: their paths start in that directory,"
                            + " and a row gets its slot only when its task starts.")
                    .about(TaskOptions.CHDIR.name());
        }
        for (int i = 0; i < files.outputs().size(); i++) {
            Template output = files.outputs().get(i);
            // A program may write one output beside another, as an index beside its data, without being told to.
            if (!usedFolders.contains(folderOf(output))) {
                String placeholder = i == 0 ? "{output}" : "{output" + (i + 1) + "}";
                throw new UsageException("the command never uses " + placeholder + ", the path at which it must write"
                                + " --output " + Excerpt.of(output.source()) + ". "
                                + (hasOwnPlaceholder
                                        ? "Under -I that is no placeholder, so leave out -I"
                                        : "Write " + placeholder + " in the place of that path")
                                + ", or save what the command prints with --stdout.")
                        .about(OUTPUT.name());
            }
        }
    }

    /** A stored command or variable may still name an output that a later change has removed, which is refused. */
    private static Set<String> foldersOfUsedOutputs(TaskTemplate task, List<Template> outputs) {
        Set<String> folders = new HashSet<>();
        for (Template template : task.templates()) {
            for (TemplatePart.Placeholder placeholder : template.placeholders()) {
                Integer index = placeholder.output();
                if (index != null && index >= outputs.size()) {
                    throw new UsageException(Excerpt.of(placeholder.source()) + " is still in use, and has no --output."
                                    + " Give all the outputs again.")
                            .about(OUTPUT.name());
                } else if (index != null) {
                    folders.add(folderOf(outputs.get(index)));
                }
            }
        }
        return folders;
    }

    /** The text up to the last slash that is followed by a name and is not within a placeholder. */
    private static String folderOf(Template output) {
        StringBuilder text = new StringBuilder();
        for (TemplatePart part : output.parts()) {
            if (part instanceof TemplatePart.Placeholder placeholder) {
                text.append(placeholder.source().replace('/', '\0'));
            } else if (part instanceof TemplatePart.Text literal) {
                text.append(literal.text());
            }
        }
        return text.substring(0, text.lastIndexOf("/", text.length() - 2) + 1);
    }
}
