package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.plan.Plan;
import dev.salvo.plan.SlurmSettings;
import dev.salvo.process.Supervision;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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

    private @Nullable Backend backend;
    private final List<String> arguments = new ArrayList<>();
    private @Nullable Integer elements;
    private @Nullable String folder;

    boolean detach;

    void declare(Flags flags) {
        flags.option(
                "--backend",
                "local|slurm",
                "Run on this machine (default), or as Slurm job arrays, where -j is per element and 1 by default.",
                text -> backend = Flags.choiceInAnyCase(text, Backend.values()));
        flags.repeatable(
                "--slurm-arg", "OPTION", "Pass an option on to sbatch, as in --slurm-arg=--mem=4G.", arguments::add);
        flags.option(
                "--slurm-elements",
                "N",
                "The most array elements at once (default: 100).",
                text -> elements = Flags.number(text, 1));
        flags.option(
                "--slurm-folder",
                "DIR",
                "A folder that the nodes see too (default: the history's).",
                text -> folder = text);
        flags.flag("--detach", "Return once Slurm has the run; resume prints its output.", () -> detach = true);
    }

    Plan applyTo(Plan plan, PaceOptions pace, Caller caller) {
        boolean wasOnSlurm = plan.slurm() != null;
        boolean onSlurm = backend == null ? wasOnSlurm : backend == Backend.SLURM;
        if (!onSlurm && (detach || !arguments.isEmpty() || elements != null || folder != null)) {
            throw new UsageException((detach ? "--detach is" : "the --slurm options are")
                    + " for a run on a cluster. Add --backend slurm.");
        } else if (!onSlurm && !wasOnSlurm) {
            return plan;
        }
        Supervision rules = plan.supervision();
        if (onSlurm != wasOnSlurm && pace.jobs == null && rules.slots().values().isEmpty()) {
            int slots = onSlurm ? 1 : Runtime.getRuntime().availableProcessors();
            rules = rules.with(rules.slots().withCount(slots));
        }
        return plan.with(rules).on(onSlurm ? settings(plan, caller) : null);
    }

    private SlurmSettings settings(Plan plan, Caller caller) {
        if (plan.supervision().stdin() != Supervision.Stdin.EMPTY) {
            throw new UsageException(
                    "tasks on a cluster have no terminal and no stdin, so a run that gives them one, as -i does, must be local.");
        }
        arguments.forEach(ClusterOptions::check);
        SlurmSettings earlier = Objects.requireNonNullElse(plan.slurm(), SlurmSettings.DEFAULT);
        return new SlurmSettings(
                arguments.isEmpty() ? earlier.arguments() : arguments,
                elements == null ? earlier.elements() : elements,
                folder == null ? earlier.folder() : FileNames.text(caller.file(folder)));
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
}
