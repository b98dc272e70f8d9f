package dev.salvo.process;

import dev.salvo.system.UsageException;
import java.util.List;

/**
 * A change of a live run's pace, as {@code salvo adjust} asks for it. What is 0, empty or false stays as it is.
 *
 * @param isPercent whether {@code jobs} is a percentage of the CPUs, which only the run's own machine can count
 * @param elements the most array elements at once, for a run on a cluster
 */
public record Adjustment(
        int jobs, boolean isPercent, List<String> slotValues, boolean pauses, boolean continues, int elements) {
    public Adjustment {
        slotValues = List.copyOf(slotValues);
    }

    public boolean changesSlots() {
        return jobs > 0 || !slotValues.isEmpty();
    }

    /** Whether it has any part that only a local run can take. */
    public boolean hasLocalPart() {
        return changesSlots() || pauses || continues;
    }

    /** The slots after a change for which {@link #changesSlots} holds. New values without {@code -j} get a slot each. */
    Supervision.Slots applyTo(Supervision.Slots present) {
        List<String> values = slotValues.isEmpty() ? present.values() : slotValues;
        int asked =
                isPercent ? Supervision.Slots.share(jobs, Runtime.getRuntime().availableProcessors()) : jobs;
        int count = jobs > 0 ? Supervision.Slots.countFor(asked, values) : values.size();
        if (!values.isEmpty() && count > values.size()) {
            throw new UsageException("-j " + count + " needs more slot values than the " + values.size()
                    + " that there are. Give " + count + " with --slot-values.");
        }
        return new Supervision.Slots(count, values);
    }
}
