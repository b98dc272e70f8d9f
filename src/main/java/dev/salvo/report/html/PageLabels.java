package dev.salvo.report.html;

import dev.salvo.history.RunParameters;
import dev.salvo.output.TaskLabels;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.system.Excerpt;
import dev.salvo.task.AttemptStarted;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the page calls tasks and slots.
 *
 * @param slotsAreGpus whether a slot's value chooses a GPU, so that {@code 0} can be shown as {@code GPU 0}
 */
record PageLabels(RunParameters parameters, boolean slotsAreGpus) {
    private static final int LONGEST_SLOT_VALUE = 40;

    /** The end of the variables by which CUDA, HIP and ROCm choose a device. */
    private static final String GPU_VARIABLE = "_VISIBLE_DEVICES";

    private static final Pattern SETS_GPU = Pattern.compile(GPU_VARIABLE + "=[\"']?\\{%}");

    static PageLabels of(RunParameters parameters, TaskTemplate task, String command) {
        boolean isInEnvironment = task.environment().stream()
                .anyMatch(variable -> variable.name().endsWith(GPU_VARIABLE)
                        && variable.value().usesSlot());
        return new PageLabels(
                parameters, isInEnvironment || SETS_GPU.matcher(command).find());
    }

    /** Its values with their names. See {@link TaskLabels#of}. */
    String task(AttemptStarted start) {
        return new TaskLabels(parameters.columns()).of(start);
    }

    boolean hasNames() {
        return parameters.columns().stream().anyMatch(column -> column.name() != null);
    }

    /** By its value, or else its number. */
    String slot(AttemptStarted start) {
        String value = slotValue(start);
        return value == null
                ? "slot " + start.slot()
                : (slotsAreGpus ? "GPU " : "") + Excerpt.of(value, LONGEST_SLOT_VALUE);
    }

    @Nullable
    String slotValue(AttemptStarted start) {
        return parameters.slotValueOf(start);
    }
}
