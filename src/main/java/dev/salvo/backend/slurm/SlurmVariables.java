package dev.salvo.backend.slurm;

import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The environment variables that Slurm's commands read as options. Those that describe a job's resources, such as
 * {@code SBATCH_PARTITION}, are the user's to set. The others must not change how salvo makes and follows its jobs.
 */
final class SlurmVariables {
    /** All of Slurm's commands read this one, whereas only sbatch reads {@link #SBATCH_CLUSTERS}. */
    private static final String SLURM_CLUSTERS = "SLURM_CLUSTERS";

    private static final String SBATCH_CLUSTERS = "SBATCH_CLUSTERS";

    /** The variables for a job's name and logs are not here, since salvo's options prevail over them. */
    private static final Set<String> HIDDEN_FROM_SBATCH = Set.of(
            SBATCH_CLUSTERS,
            "SBATCH_ARRAY_INX", // would make an array of the keeper
            "SBATCH_WAIT", // would block until the job has ended
            "SBATCH_INPUT", // a job fails if its node lacks the file, which no task reads
            "SBATCH_DEBUG", // would bury the reason for a refusal
            "SLURM_EXIT_ERROR", // could make a refusal look like a missing command
            Element.RESTART_COUNT); // a new job would take it for its own

    private SlurmVariables() {}

    /** The cluster that a new submission goes to; empty for the default one. */
    static String cluster(Caller caller) {
        String cluster = caller.variable(SLURM_CLUSTERS).orElse("");
        String forSbatch = caller.variable(SBATCH_CLUSTERS).orElse("");
        if (!forSbatch.isEmpty() && !forSbatch.equals(cluster)) {
            throw new UsageException(SBATCH_CLUSTERS + "=" + Bytes.printable(forSbatch)
                    + " would send the jobs to a cluster where squeue does not look for them. Unset it."
                    + " To use another cluster, name that one in " + SLURM_CLUSTERS + ".");
        } else if (cluster.contains(",") || cluster.equalsIgnoreCase("all")) {
            throw new UsageException(SLURM_CLUSTERS + "=" + Bytes.printable(cluster)
                    + " names several clusters, and salvo follows its jobs on only one. Name one, or unset it.");
        }
        return cluster;
    }

    /**
     * The caller with the environment for one of Slurm's commands. That of sbatch becomes the tasks', so it loses as
     * little as it can.
     *
     * @param cluster as {@link #cluster} gave it; null to leave the choice to the caller's environment
     */
    static Caller forCommand(String command, Caller caller, @Nullable String cluster) {
        Map<String, String> environment = new LinkedHashMap<>(caller.environment());
        if (command.equals("sbatch")) {
            environment.keySet().removeAll(HIDDEN_FROM_SBATCH);
        } else {
            // These filter or reformat what squeue lists, and what scancel ends.
            environment.keySet().removeIf(name -> name.startsWith("SQUEUE_") || name.startsWith("SCANCEL_"));
        }
        if (cluster != null) {
            environment.compute(SLURM_CLUSTERS, (name, current) -> cluster.isEmpty() ? null : cluster);
        }
        return new Caller(
                caller.directory(), environment, caller.stdin(), caller.stdout(), caller.stderr(), caller.console());
    }

    /**
     * The option that overrides an {@code SBATCH_EXPORT} which withholds variables. A task's command would silently
     * change its meaning without them. Values that {@code SBATCH_EXPORT} sets are kept.
     */
    static List<String> exportOption(Caller caller) {
        String export = caller.variable("SBATCH_EXPORT").orElse(null);
        if (export == null || export.matches("(?is)ALL(,.*)?")) {
            return List.of();
        }
        return List.of(export.matches("(?i)NONE|NIL|") ? "--export=ALL" : "--export=ALL," + export);
    }
}
