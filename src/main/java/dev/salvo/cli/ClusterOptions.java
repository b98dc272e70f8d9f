package dev.salvo.cli;

import dev.salvo.host.Bytes;
import dev.salvo.host.FileNames;
import dev.salvo.host.Host;
import dev.salvo.host.UsageException;
import dev.salvo.plan.Plan;
import dev.salvo.plan.SlurmSettings;
import dev.salvo.process.Supervision;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that say where tasks run. A resume may change them all. */
final class ClusterOptions {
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

    enum Backend {
        LOCAL,
        SLURM
    }

    @Option(
            names = "--backend",
            order = 84,
            paramLabel = "local|slurm",
            description =
                    "Run on this machine (default), or as Slurm job arrays, where -j is per element and 1 by default.")
    @Nullable
    Backend backend;

    @Option(
            names = "--slurm-arg",
            order = 85,
            paramLabel = "OPTION",
            parameterConsumer = AnyWord.class,
            description = "Pass an option on to sbatch, as in --slurm-arg=--mem=4G.")
    List<String> arguments = new ArrayList<>();

    @Option(
            names = "--slurm-elements",
            order = 86,
            paramLabel = "N",
            description = "The most array elements at once (default: 100).")
    @Nullable
    Integer elements;

    @Option(
            names = "--slurm-folder",
            order = 87,
            paramLabel = "DIR",
            description = "A folder that the nodes see too (default: the history's).")
    @Nullable
    String folder;

    @Option(names = "--detach", order = 88, description = "Return once Slurm has the run; resume prints its output.")
    boolean detach;

    Plan applyTo(Plan plan, PaceOptions pace, Host host) {
        boolean wasOnSlurm = plan.slurm() != null;
        boolean onSlurm = backend == null ? wasOnSlurm : backend == Backend.SLURM;
        if (!onSlurm && (detach || !arguments.isEmpty() || elements != null || folder != null)) {
            throw new UsageException((detach ? "--detach is" : "the --slurm options are")
                    + " for a run on a cluster. Add --backend slurm.");
        } else if (!onSlurm && !wasOnSlurm) {
            return plan;
        }
        Supervision rules = plan.supervision();
        if (onSlurm != wasOnSlurm && pace.jobs == null && rules.slotValues().isEmpty()) {
            int slots = onSlurm ? 1 : Runtime.getRuntime().availableProcessors();
            rules = rules.with(slots, rules.timeout(), rules.retries());
        }
        return plan.with(rules).on(onSlurm ? settings(plan, host) : null);
    }

    private SlurmSettings settings(Plan plan, Host host) {
        if (plan.supervision().stdin() != Supervision.Stdin.EMPTY) {
            throw new UsageException(
                    "tasks on a cluster have no terminal and no stdin, so a run that gives them one, as -i does, must be local.");
        } else if (elements != null && elements < 1) {
            throw new UsageException("--slurm-elements must be 1 or more, not " + elements + ".");
        }
        arguments.forEach(ClusterOptions::check);
        SlurmSettings earlier = Objects.requireNonNullElse(plan.slurm(), SlurmSettings.DEFAULT);
        return new SlurmSettings(
                arguments.isEmpty() ? earlier.arguments() : arguments,
                elements == null ? earlier.elements() : elements,
                folder == null ? earlier.folder() : FileNames.text(host.file(folder)));
    }

    /** sbatch would take a word that is no option for the script to run. */
    private static void check(String argument) {
        String shown = "--slurm-arg=" + Bytes.printable(argument);
        if (!argument.matches("(?s)--?[A-Za-z].*")) {
            throw new UsageException(
                    shown + " is no option. Give each with its value, as in --slurm-arg=--partition=short.");
        }
        String name = argument.startsWith("--") ? argument.split("=", 2)[0] : argument.substring(0, 2);
        if (RESERVED.contains(name)) {
            throw new UsageException(shown + " cannot be passed on: salvo makes, names and follows the jobs itself.");
        }
    }

    /** picocli would refuse a value that looks like one of salvo's own options, such as {@code -pshort}. */
    static final class AnyWord implements IParameterConsumer {
        @Override
        public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
            option.<List<String>>getValue().add(words.isEmpty() ? "" : words.pop());
        }
    }
}
