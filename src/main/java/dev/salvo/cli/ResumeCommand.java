package dev.salvo.cli;

import dev.salvo.batch.Runner;
import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.host.Bytes;
import dev.salvo.host.ExitStatus;
import dev.salvo.host.Host;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code salvo resume}. */
@CommandLine.Command(
        name = "salvo resume",
        description = "Runs what a run has not yet done successfully, with the values and options that it had.")
public final class ResumeCommand extends PicocliCommand {
    private static final int OLDER_RUNS_LISTED = 5;

    @Parameters(
            arity = "0..1",
            paramLabel = "RUN",
            description = "A run's id, or its start or end (default: the latest run started in this directory).")
    @Nullable
    String name;

    @Mixin
    PaceOptions pace = new PaceOptions();

    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Option(
            names = "--force",
            order = 90,
            description =
                    "Go on though a variable that the command uses is no longer set, its stdin was cut off, or its"
                            + " folder on a cluster is gone.")
    boolean force;

    @Override
    protected int execute(Host host) {
        History history = new History(host);
        Optional<RunSummary> run = name == null ? history.certainlyLatestHere() : Optional.of(history.find(name));
        if (run.isEmpty()) {
            host.tell("nothing to resume: no run was started in this directory. `salvo runs` lists the others.");
        } else if (run.get().state() == RunSummary.State.SUCCEEDED) {
            host.tell("nothing to resume: run " + run.get().id() + " succeeded."
                    + (name == null ? olderRuns(history) : ""));
        } else {
            return new Runner(host, cluster.detach, run.get().origin())
                    .resume(
                            run.get(),
                            plan -> cluster.applyTo(plan.with(pace.applyTo(plan.supervision())), pace, host),
                            force)
                    .exitStatus();
        }
        return ExitStatus.SUCCESS;
    }

    private static String olderRuns(History history) {
        String lines = history.runsStartedHere()
                .filter(run -> run.state() == RunSummary.State.FAILED || run.state() == RunSummary.State.INTERRUPTED)
                .limit(OLDER_RUNS_LISTED)
                .map(run -> "\n  salvo resume " + run.id() + "  # "
                        + run.state().label() + ": " + Bytes.printable(run.command(), 60))
                .collect(Collectors.joining());
        return lines.isEmpty() ? "" : " Older runs here are unfinished:" + lines;
    }
}
