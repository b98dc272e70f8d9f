package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.option.OptionGroup.OnResume;
import dev.salvo.plan.Plan;
import dev.salvo.plan.SlurmSettings;
import dev.salvo.process.Supervision;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.Objects;

/** The options that say where tasks run. A resume may change them all. */
public final class ClusterOptions {
    /** Options of sbatch that salvo sets itself, or that would hide its jobs from it. */
    private static final List<String> RESERVED = List.of(
            "-a",
            "--array",
            "-J",
            "--job-name",
            "-o",
            "--output",
            "-e",
            "--error",
            "-M",
            "--clusters",
            "--cluster",
            "-W",
            "--wait",
            "--wrap",
            "--test-only");

    public enum BackendName {
        LOCAL,
        SLURM
    }

    public static final OptionGroup GROUP = new OptionGroup("Slurm", OnResume.LASTING);

    public static final Option<BackendName> BACKEND = GROUP.add(Option.choice(
            "--backend",
            BackendName.values(),
            "Run on this machine (default), or as Slurm job arrays, where -j is per element and 1 by default."));
    public static final Option<String> ARGUMENT =
            GROUP.add(Option.text("--slurm-arg", "OPTION", "Pass an option on to sbatch, as in --slurm-arg=--mem=4G.")
                    .repeated(Option.Repetition.ADDS));
    static final Option<Integer> ELEMENTS =
            GROUP.add(Option.number("--slurm-elements", 1, "The most array elements at once (default: 100)."));
    static final Option<String> FOLDER =
            GROUP.add(Option.folder("--slurm-folder", "A folder that the nodes see too (default: the history's)."));
    public static final Option<Boolean> DETACH =
            GROUP.add(Option.onOff("--detach", "Return once Slurm has the run; resume prints its output."));

    private ClusterOptions() {}

    public static boolean isOnSlurm(RunOptions options, boolean wasOnSlurm) {
        return options.has(BACKEND) ? options.get(BACKEND) == BackendName.SLURM : wasOnSlurm;
    }

    public static Plan applyTo(Plan plan, RunOptions options, Caller caller) {
        boolean wasOnSlurm = plan.slurm() != null;
        boolean onSlurm = isOnSlurm(options, wasOnSlurm);
        if (!onSlurm && options.isOn(DETACH)) {
            throw new UsageException("--detach is for a run on a cluster. Add --backend slurm.").about(DETACH.name());
        } else if (!onSlurm && (options.has(ARGUMENT) || options.has(ELEMENTS) || options.has(FOLDER))) {
            throw new UsageException("the --slurm options are for a run on a cluster. Add --backend slurm.")
                    .about(ARGUMENT.name(), ELEMENTS.name(), FOLDER.name());
        } else if (!onSlurm && !wasOnSlurm) {
            return plan;
        }
        Supervision rules = plan.supervision();
        if (onSlurm != wasOnSlurm
                && !options.has(SupervisionOptions.JOBS)
                && rules.slots().values().isEmpty()) {
            int slots = onSlurm ? 1 : Runtime.getRuntime().availableProcessors();
            rules = rules.with(rules.slots().withCount(slots));
        }
        return plan.with(rules).on(onSlurm ? settings(plan, options, caller) : null);
    }

    private static SlurmSettings settings(Plan plan, RunOptions options, Caller caller) {
        if (plan.supervision().stdin() != Supervision.Stdin.EMPTY) {
            throw new UsageException(
                            "tasks on a cluster have no terminal and no stdin, so a run that gives them one, as -i does, must be local.")
                    .about(BACKEND.name(), SupervisionOptions.INTERACTIVE.name());
        }
        if (plan.arrangement().chainBy() != null) {
            throw new UsageException("--chain-by needs a local run, since a chain's rows could go to different nodes at"
                            + " once. On a cluster, put the steps in one script, or use --stage-by with --halt stage.")
                    .about(BACKEND.name(), ParameterOptions.CHAIN_BY.name());
        } else if (plan.supervision().fitting().demands() != null) {
            throw new UsageException("--cpus, --memory and --total-memory share out this machine, so they need a local"
                            + " run. On a cluster, ask Slurm: --slurm-arg=--cpus-per-task=4 --slurm-arg=--mem=8G.")
                    .about(BACKEND.name(), FittingOptions.CPUS.name(), FittingOptions.MEMORY.name());
        }
        List<String> arguments = options.all(ARGUMENT);
        arguments.forEach(ClusterOptions::check);
        SlurmSettings earlier = Objects.requireNonNullElse(plan.slurm(), SlurmSettings.DEFAULT);
        String folder = options.get(FOLDER);
        return new SlurmSettings(
                arguments.isEmpty() ? earlier.arguments() : arguments,
                options.get(ELEMENTS, earlier.elements()),
                folder == null ? earlier.folder() : FileNames.text(caller.file(folder)),
                cpuPercent(options, earlier));
    }

    private static int cpuPercent(RunOptions options, SlurmSettings earlier) {
        SupervisionOptions.Jobs jobs = options.get(SupervisionOptions.JOBS);
        if (jobs != null) {
            return jobs.isPercent() ? jobs.number() : 0;
        }
        return options.has(SupervisionOptions.SLOT_VALUES) ? 0 : earlier.cpuPercent();
    }

    /** Refuses a reserved option, and a word that is not an option, which sbatch would take as the script to run. */
    private static void check(String argument) {
        String shown = "--slurm-arg=" + Bytes.printable(argument);
        if (!argument.matches("(?s)--?[A-Za-z].*")) {
            throw new UsageException(
                            shown + " is no option. Give each with its value, as in --slurm-arg=--partition=short.")
                    .about(ARGUMENT.name());
        }
        // sbatch takes the start of a long name for the whole, and a short option after others that have no value.
        String name = argument.startsWith("--")
                ? argument.split("=", 2)[0]
                : argument.replaceFirst("(?s)-[HOQsv]*(.).*", "-$1");
        if (RESERVED.stream().anyMatch(reserved -> reserved.startsWith(name))) {
            throw new UsageException(shown + " cannot be passed on: salvo makes, names and follows the jobs itself.")
                    .about(ARGUMENT.name());
        }
    }
}
