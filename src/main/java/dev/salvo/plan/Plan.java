package dev.salvo.plan;

import dev.salvo.parameter.Source;
import dev.salvo.process.Supervision;
import dev.salvo.template.Template;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to run, over what, and how. {@link PlanFormat} stores it.
 *
 * @param directory where the run was started; absolute
 * @param slurm null to run on this machine
 * @param provenance null if nothing is known of it
 */
public record Plan(
        String directory,
        Source source,
        Arrangement arrangement,
        TaskTemplate task,
        Supervision supervision,
        Presentation presentation,
        @Nullable SlurmSettings slurm,
        @Nullable Provenance provenance) {

    /** For this machine. */
    public Plan(
            String directory,
            Source source,
            Arrangement arrangement,
            TaskTemplate task,
            Supervision supervision,
            Presentation presentation) {
        this(directory, source, arrangement, task, supervision, presentation, null, null);
    }

    /** Whether the tasks run on other machines, so that they share no terminal and no slots with this process. */
    public boolean isRemote() {
        return slurm != null;
    }

    public Plan on(@Nullable SlurmSettings other) {
        return new Plan(directory, source, arrangement, task, supervision, presentation, other, provenance);
    }

    public Plan with(Supervision other) {
        return new Plan(directory, source, arrangement, task, other, presentation, slurm, provenance);
    }

    public Plan with(Arrangement other) {
        return new Plan(directory, source, other, task, supervision, presentation, slurm, provenance);
    }

    public Plan with(TaskTemplate other) {
        return new Plan(directory, source, arrangement, other, supervision, presentation, slurm, provenance);
    }

    public Plan with(Presentation other) {
        return new Plan(directory, source, arrangement, task, supervision, other, slurm, provenance);
    }

    public Plan with(Provenance other) {
        return new Plan(directory, source, arrangement, task, supervision, presentation, slurm, other);
    }

    /** See {@link Provenance#commandLine}. */
    public List<String> commandLine() {
        return provenance == null ? List.of() : provenance.commandLine();
    }

    /** See {@link Provenance#rerunOf}. */
    public @Nullable String rerunOf() {
        return provenance == null ? null : provenance.rerunOf();
    }

    /** The templates other than the command's. */
    public List<Template> optionTemplates() {
        List<Template> templates = new ArrayList<>(task.templates());
        task.command().templates().forEach(templates::remove);
        Stream.of(
                        arrangement.groupBy(),
                        arrangement.stageBy(),
                        arrangement.skipExisting(),
                        presentation.prefix().tag())
                .filter(Objects::nonNull)
                .forEach(templates::add);
        return templates;
    }
}
