package dev.salvo.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a run uses a Slurm cluster.
 *
 * @param arguments passed on to {@code sbatch}
 * @param elements the most array elements to have queued or running at once
 * @param folder a folder that the nodes share; absolute, or null for the run's folder in the history
 * @param cpuPercent the N of {@code -j N%}, which each element applies to its own CPUs; 0 for a fixed number of slots
 */
public record SlurmSettings(
        List<String> arguments, int elements, @Nullable String folder, int cpuPercent) {
    public static final SlurmSettings DEFAULT = new SlurmSettings(List.of(), 100, null, 0);

    public SlurmSettings {
        arguments = List.copyOf(arguments);
        if (elements < 1) {
            throw new IllegalArgumentException(elements + " elements");
        }
    }
}
