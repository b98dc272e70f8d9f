package dev.salvo.plan;

import dev.salvo.parameter.Source;
import dev.salvo.process.Supervision;
import dev.salvo.staging.AbandonedFolders;
import dev.salvo.staging.FileRenderer;
import dev.salvo.staging.FileTemplates;
import dev.salvo.staging.OutputLookup;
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
 * @param key the text by which a checkpoint knows a task; null to know it by its whole content
 * @param job null unless a job file made the plan
 * @param keyedAs the task that a checkpoint's keys are made from, if a resume has changed {@code task} since
 */
public record Plan(
        String directory,
        Source source,
        Arrangement arrangement,
        TaskTemplate task,
        Supervision supervision,
        Presentation presentation,
        @Nullable SlurmSettings slurm,
        @Nullable Provenance provenance,
        @Nullable Template key,
        Hooks hooks,
        @Nullable JobSettings job,
        @Nullable TaskTemplate keyedAs) {

    public Plan {
        // Older plans are stored without hooks.
        hooks = Objects.requireNonNullElse(hooks, Hooks.NONE);
    }

    /** For this machine. */
    public Plan(
            String directory,
            Source source,
            Arrangement arrangement,
            TaskTemplate task,
            Supervision supervision,
            Presentation presentation) {
        this(directory, source, arrangement, task, supervision, presentation, null, null, null, Hooks.NONE, null, null);
    }

    /** Whether the tasks run on other machines, so that they share no terminal and no slots with this process. */
    public boolean isRemote() {
        return slurm != null;
    }

    /** Null if the run declares no outputs. Outside a dry run, it also clears what dead runs left beside them. */
    public @Nullable OutputLookup newOutputLookup(boolean isDryRun) {
        FileTemplates files = task.files();
        return files == null
                ? null
                : new OutputLookup(
                        new FileRenderer(files, directory, task.directory()),
                        files.remake(),
                        isDryRun ? null : new AbandonedFolders());
    }

    public Plan on(@Nullable SlurmSettings other) {
        return new Plan(
                directory,
                source,
                arrangement,
                task,
                supervision,
                presentation,
                other,
                provenance,
                key,
                hooks,
                job,
                keyedAs);
    }

    public Plan with(Supervision other) {
        return new Plan(
                directory, source, arrangement, task, other, presentation, slurm, provenance, key, hooks, job, keyedAs);
    }

    public Plan with(Arrangement other) {
        return new Plan(
                directory, source, other, task, supervision, presentation, slurm, provenance, key, hooks, job, keyedAs);
    }

    public Plan with(TaskTemplate other) {
        return new Plan(
                directory,
                source,
                arrangement,
                other,
                supervision,
                presentation,
                slurm,
                provenance,
                key,
                hooks,
                job,
                keyedAs);
    }

    public Plan with(Presentation other) {
        return new Plan(
                directory, source, arrangement, task, supervision, other, slurm, provenance, key, hooks, job, keyedAs);
    }

    public Plan with(Provenance other) {
        return new Plan(
                directory,
                source,
                arrangement,
                task,
                supervision,
                presentation,
                slurm,
                other,
                key,
                hooks,
                job,
                keyedAs);
    }

    public Plan with(Hooks other) {
        return new Plan(
                directory,
                source,
                arrangement,
                task,
                supervision,
                presentation,
                slurm,
                provenance,
                key,
                other,
                job,
                keyedAs);
    }

    public Plan withKey(Template other) {
        return new Plan(
                directory,
                source,
                arrangement,
                task,
                supervision,
                presentation,
                slurm,
                provenance,
                other,
                hooks,
                job,
                keyedAs);
    }

    /** See {@link Provenance#commandLine}. */
    public List<String> commandLine() {
        return provenance == null ? List.of() : provenance.commandLine();
    }

    /** See {@link Provenance#rerunOf}. */
    public @Nullable String rerunOf() {
        return provenance == null ? null : provenance.rerunOf();
    }

    public Plan with(JobSettings other) {
        return new Plan(
                directory,
                source,
                arrangement,
                task,
                supervision,
                presentation,
                slurm,
                provenance,
                key,
                hooks,
                other,
                keyedAs);
    }

    public Plan withKeyedAs(@Nullable TaskTemplate other) {
        return new Plan(
                directory,
                source,
                arrangement,
                task,
                supervision,
                presentation,
                slurm,
                provenance,
                key,
                hooks,
                job,
                other);
    }

    /** The plan as its tasks were first run. A checkpoint knows them by that, so a mended task keeps its number. */
    Plan asKeyed() {
        return keyedAs == null ? this : with(keyedAs);
    }

    /** The same rows and origin, with every option that a resume may change as it is when none is given. */
    public Plan withDefaultOptions(TaskTemplate bareTask, Supervision defaultSupervision) {
        Arrangement rows = arrangement.withStageBy(null).withSkipExisting(null);
        return new Plan(
                directory,
                source,
                rows,
                bareTask,
                defaultSupervision,
                Presentation.DEFAULT,
                null,
                provenance,
                key,
                Hooks.NONE,
                job,
                keyedAs);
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
