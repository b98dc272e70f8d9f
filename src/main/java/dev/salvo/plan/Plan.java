package dev.salvo.plan;

import dev.salvo.parameter.Source;
import dev.salvo.process.Demands;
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
 * @param usesImportedResults whether to skip the directories that a converted checkpoint has as successes of the
 *     original pll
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
        @Nullable TaskTemplate keyedAs,
        boolean usesImportedResults) {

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
        this(
                directory,
                source,
                arrangement,
                task,
                supervision,
                presentation,
                null,
                null,
                null,
                Hooks.NONE,
                null,
                null,
                false);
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
        Copy copy = new Copy(this);
        copy.slurm = other;
        return copy.toPlan();
    }

    public Plan with(Supervision other) {
        Copy copy = new Copy(this);
        copy.supervision = other;
        return copy.toPlan();
    }

    public Plan with(Arrangement other) {
        Copy copy = new Copy(this);
        copy.arrangement = other;
        return copy.toPlan();
    }

    public Plan with(TaskTemplate other) {
        Copy copy = new Copy(this);
        copy.task = other;
        return copy.toPlan();
    }

    public Plan with(Presentation other) {
        Copy copy = new Copy(this);
        copy.presentation = other;
        return copy.toPlan();
    }

    public Plan with(Provenance other) {
        Copy copy = new Copy(this);
        copy.provenance = other;
        return copy.toPlan();
    }

    public Plan with(Hooks other) {
        Copy copy = new Copy(this);
        copy.hooks = other;
        return copy.toPlan();
    }

    public Plan with(JobSettings other) {
        Copy copy = new Copy(this);
        copy.job = other;
        return copy.toPlan();
    }

    public Plan withKey(Template other) {
        Copy copy = new Copy(this);
        copy.key = other;
        return copy.toPlan();
    }

    public Plan withKeyedAs(@Nullable TaskTemplate other) {
        Copy copy = new Copy(this);
        copy.keyedAs = other;
        return copy.toPlan();
    }

    public Plan usingImportedResults() {
        Copy copy = new Copy(this);
        copy.usesImportedResults = true;
        return copy.toPlan();
    }

    /** See {@link Provenance#commandLine}. */
    public List<String> commandLine() {
        return provenance == null ? List.of() : provenance.commandLine();
    }

    /** See {@link Provenance#rerunOf}. */
    public @Nullable String rerunOf() {
        return provenance == null ? null : provenance.rerunOf();
    }

    /** The plan as its tasks were first run. A checkpoint knows them by that, so a mended task keeps its number. */
    Plan asKeyed() {
        return keyedAs == null ? this : with(keyedAs);
    }

    /** The same rows and origin, with every option that a resume may change as it is when none is given. */
    public Plan withDefaultOptions(TaskTemplate bareTask, Supervision defaultSupervision) {
        return with(arrangement
                        .withStageBy(null)
                        .withChainBy(null)
                        .withSkipExisting(null)
                        .withLongestFirst(false))
                .with(bareTask)
                .with(defaultSupervision)
                .with(Presentation.DEFAULT)
                .with(Hooks.NONE)
                .on(null);
    }

    /** The templates other than the command's. */
    public List<Template> optionTemplates() {
        List<Template> templates = new ArrayList<>(task.optionTemplates());
        Stream.of(
                        arrangement.groupBy(),
                        arrangement.stageBy(),
                        arrangement.chainBy(),
                        arrangement.skipExisting(),
                        presentation.prefix().tag())
                .filter(Objects::nonNull)
                .forEach(templates::add);
        Demands demands = supervision.fitting().demands();
        if (demands != null) {
            templates.addAll(demands.templates());
        }
        return templates;
    }

    /** A plan while one component is replaced, so that the withers need not list them all. */
    private static final class Copy {
        final Plan original;
        Arrangement arrangement;
        TaskTemplate task;
        Supervision supervision;
        Presentation presentation;

        @Nullable
        SlurmSettings slurm;

        @Nullable
        Provenance provenance;

        @Nullable
        Template key;

        Hooks hooks;

        @Nullable
        JobSettings job;

        @Nullable
        TaskTemplate keyedAs;

        boolean usesImportedResults;

        Copy(Plan plan) {
            original = plan;
            arrangement = plan.arrangement;
            task = plan.task;
            supervision = plan.supervision;
            presentation = plan.presentation;
            slurm = plan.slurm;
            provenance = plan.provenance;
            key = plan.key;
            hooks = plan.hooks;
            job = plan.job;
            keyedAs = plan.keyedAs;
            usesImportedResults = plan.usesImportedResults;
        }

        Plan toPlan() {
            return new Plan(
                    original.directory,
                    original.source,
                    arrangement,
                    task,
                    supervision,
                    presentation,
                    slurm,
                    provenance,
                    key,
                    hooks,
                    job,
                    keyedAs,
                    usesImportedResults);
        }
    }
}
