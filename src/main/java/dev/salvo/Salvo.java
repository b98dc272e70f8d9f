package dev.salvo;

import dev.salvo.backend.Backends;
import dev.salvo.cli.AdjustCommand;
import dev.salvo.cli.BackendJobCommand;
import dev.salvo.cli.Cli;
import dev.salvo.cli.LogsCommand;
import dev.salvo.cli.PruneCommand;
import dev.salvo.cli.ReportCommand;
import dev.salvo.cli.RerunCommand;
import dev.salvo.cli.ResultsCommand;
import dev.salvo.cli.ResumeCommand;
import dev.salvo.cli.RunCommand;
import dev.salvo.cli.RunsCommand;
import dev.salvo.cli.StatusCommand;
import dev.salvo.cli.StopCommand;
import dev.salvo.dialect.brun.BrunCommand;
import dev.salvo.dialect.lup.LupCommand;
import dev.salvo.dialect.parallel.ParallelCommand;
import dev.salvo.dialect.pll.PllCommand;
import dev.salvo.dialect.ppll.PpllCommand;
import dev.salvo.dialect.pt.PtCommand;
import dev.salvo.dialect.xargs.XargsCommand;
import dev.salvo.process.os.ThisProcess;
import dev.salvo.schedule.ScheduleCommand;
import dev.salvo.shell.CompletionCommand;
import dev.salvo.shell.ShellCommand;
import dev.salvo.system.Caller;
import dev.salvo.system.zone.LocalZone;
import java.util.List;

/** The entry point, and the one place that knows every command. */
public final class Salvo {
    static {
        // salvo prints no log lines; naming the logger spares a search for one.
        System.setProperty("org.apache.commons.logging.LogFactory", "org.apache.commons.logging.impl.LogFactoryImpl");
        System.setProperty("org.apache.commons.logging.Log", "org.apache.commons.logging.impl.NoOpLog");
        System.setProperty("slf4j.internal.verbosity", "ERROR");
    }

    private Salvo() {}

    public static void main(String[] arguments) {
        List<String> words = ThisProcess.arguments(arguments);
        Cli cli = cliFor(words.isEmpty() ? "" : words.get(0));
        Caller caller = ThisProcess.caller();
        LocalZone.setProcessEnvironment(caller.environment());
        // Everything is closed by now, and System.exit would set up a logger first.
        Runtime.getRuntime().halt(cli.run(words, caller));
    }

    /** Not part of {@code main}, which {@link Training} cannot call: a lambda that it never ran is slow to link. */
    static Cli cliFor(String firstWord) {
        return Backends.jobCommand(firstWord)
                .map(job -> BackendJobCommand.cli(firstWord, job))
                .orElseGet(Salvo::cli);
    }

    /** Lambdas, since a constructor reference would load its command and its libraries at every start. */
    public static Cli cli() {
        return new Cli(List.of(
                new Cli.Entry("run", "Run a command for each row of values", () -> new RunCommand()),
                new Cli.Entry("resume", "Run what a run has not yet done successfully", () -> new ResumeCommand()),
                new Cli.Entry("rerun", "Run a recorded run, or some of its tasks, anew", () -> new RerunCommand()),
                new Cli.Entry("runs", "List the recorded runs", () -> new RunsCommand()),
                new Cli.Entry("status", "Show how far a run is, and what failed", () -> new StatusCommand()),
                new Cli.Entry("logs", "Print what a run's tasks wrote, or follow it", () -> new LogsCommand()),
                new Cli.Entry(
                        "results", "Print a table of the tasks' parameters and figures", () -> new ResultsCommand()),
                new Cli.Entry("report", "Write a run's report as HTML, CSV or JSON", () -> new ReportCommand()),
                new Cli.Entry("adjust", "Change a live run's slots, or pause it", () -> new AdjustCommand()),
                new Cli.Entry("stop", "End a live run, so that it can be resumed", () -> new StopCommand()),
                new Cli.Entry("prune", "Delete old runs from the history", () -> new PruneCommand()),
                new Cli.Entry("schedule", "Fire the job files that have a schedule", () -> new ScheduleCommand()),
                new Cli.Entry("shell", "Type commands, with completion and history", () -> new ShellCommand(cli())),
                new Cli.Entry("completion", "Print completion for bash or zsh", () -> new CompletionCommand(cli())),
                new Cli.Entry(
                        "parallel",
                        "Stand in for GNU parallel: a shell command per value",
                        () -> new ParallelCommand()),
                new Cli.Entry(
                        "xargs",
                        "Stand in for xargs: a program per batch of the words on stdin",
                        () -> new XargsCommand()),
                new Cli.Entry(
                        "lup",
                        "Stand in for lup: a command per combination of its @a,b@ groups",
                        () -> new LupCommand()),
                new Cli.Entry(
                        "brun", "Stand in for brun: a script per combination of named fields", () -> new BrunCommand()),
                new Cli.Entry("pt", "Stand in for pt: print a template for each row", () -> new PtCommand()),
                new Cli.Entry(
                        "ppll",
                        "Stand in for ppll: a job per parameter, its lines headed by it",
                        () -> new PpllCommand()),
                new Cli.Entry("pll", "Stand in for pll: a script per line, with checkpoints", () -> new PllCommand())));
    }
}
