package dev.salvo.plan.evaluation;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.Plan;
import dev.salvo.plan.records.ResultsLayout;
import dev.salvo.process.Dispatcher;
import dev.salvo.process.program.PerlProcess;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.FileNames;
import dev.salvo.system.UsageException;
import dev.salvo.template.Bindings;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart.Placeholder;
import dev.salvo.template.filter.Filter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Serves the filters that need a live run, for one invocation or dry run. It starts perl only if the plan has an
 * expression, and leaves the rows of a plan without such filters as they are.
 */
public final class Evaluation implements AutoCloseable {
    private final Plan plan;
    private final Inputs inputs;
    private final List<Function<Bindings, String>> withoutSlot = new ArrayList<>();
    private boolean isNeeded;
    private @Nullable PerlProcess perl;
    private long taskCount = -1;

    /** Null in a dry run. */
    private @Nullable Dispatcher dispatcher;

    private Evaluation(Plan plan, Inputs inputs) {
        this.plan = plan;
        this.inputs = inputs;
    }

    /** Throws a {@link UsageException} if an expression does not compile, or the run cannot serve a placeholder. */
    public static Evaluation open(Plan plan, Inputs inputs, boolean isDryRun, Caller caller) {
        Evaluation evaluation = new Evaluation(plan, inputs);
        List<Template> templates = new ArrayList<>(plan.task().command().templates());
        templates.addAll(plan.optionTemplates());
        if (plan.presentation().destinations().layout() instanceof ResultsLayout.Templated results) {
            templates.add(results.path());
        }
        for (Template template : templates) {
            for (Placeholder placeholder : template.placeholders()) {
                try {
                    evaluation.prepare(placeholder, isDryRun, caller);
                } catch (UsageException e) {
                    evaluation.close();
                    throw new UsageException(
                            "cannot use " + Excerpt.of(placeholder.source()) + ": " + e.getMessage(), e);
                }
            }
        }
        return evaluation;
    }

    private void prepare(Placeholder placeholder, boolean isDryRun, Caller caller) {
        for (Filter filter : placeholder.filters()) {
            if (!filter.needsRun()) {
                continue;
            }
            isNeeded = true;
            check(filter, caller);
            if (filter.kind() == Filter.Kind.PERL) {
                if (perl == null) {
                    perl = new PerlProcess(caller.in(FileNames.path(plan.directory())), !isDryRun);
                }
                perl.compile(filter.arguments().get(0));
                if (!filter.calls("slot")) {
                    withoutSlot.add(Template.of(placeholder).compile());
                }
            }
        }
    }

    private void check(Filter filter, Caller caller) {
        if (plan.isRemote()) {
            throw new UsageException("it works only on this machine, not with --backend slurm");
        } else if (filter.needsTaskCount() && inputs.blockStream().isPresent()) {
            throw new UsageException("the number of a stream's blocks is not known until the last has been read");
        } else if (filter.calls("slot") && filter.calls("skip")) {
            throw new UsageException("a job that has a slot() is too far on to skip(). Use two expressions.");
        } else if (filter.kind() == Filter.Kind.PERL && perl == null && !caller.hasProgram("perl")) {
            throw new UsageException("it needs perl, and there is none on the PATH. Install perl, or do this step in"
                    + " the command itself.");
        }
    }

    /** The same rows, each with its {@link Row#evaluator} if the plan needs one. */
    public Rows attachedTo(Rows rows) {
        return isNeeded ? new EvaluatedRows(rows) : rows;
    }

    PerlProcess perl() {
        if (perl == null) {
            throw new IllegalStateException("an expression is in a template that the plan does not list");
        }
        return perl;
    }

    /** The renderers of the expressions that can be evaluated before their task has a slot. */
    List<Function<Bindings, String>> expressionsWithoutSlot() {
        return withoutSlot;
    }

    /** A rerun keeps the numbers of the run that it repeats, and so it keeps their count too. */
    public synchronized long taskCount() {
        if (taskCount < 0) {
            Rows all = plan.arrangement()
                    .withSubset(null)
                    .apply(inputs.rows(), plan.task().command(), notice -> {});
            taskCount = all.count().orElseGet(() -> all.skip(Long.MAX_VALUE));
        }
        return taskCount;
    }

    /** Takes the number of slots from the live run, where {@code salvo adjust} may change it. Call it before any task starts. */
    public void useSlotsOf(Dispatcher live) {
        dispatcher = live;
    }

    int slotCount() {
        return dispatcher == null
                ? plan.supervision().slots().count()
                : dispatcher.pace().slots();
    }

    /** Says that the run is halted, and should no longer wait long for an expression. */
    public void stopWaiting() {
        if (perl != null) {
            perl.stopWaiting();
        }
    }

    @Override
    public void close() {
        if (perl != null) {
            perl.close();
        }
    }

    private final class EvaluatedRows implements Rows {
        private final Rows rows;

        EvaluatedRows(Rows rows) {
            this.rows = rows;
        }

        @Override
        public @Nullable Row next() {
            Row row = rows.next();
            if (row == null) {
                return null;
            }
            List<String> values = plan.source().makesBlocks() ? List.of() : row.texts();
            return row.with(new RowResults(Evaluation.this, row, values));
        }

        @Override
        public long skip(long n) {
            return rows.skip(n);
        }

        @Override
        public OptionalLong count() {
            return rows.count();
        }

        @Override
        public long countSoFar() {
            return rows.countSoFar();
        }
    }
}
