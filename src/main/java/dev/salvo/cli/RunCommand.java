package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.option.HookOptions;
import dev.salvo.cli.option.OptionGroups;
import dev.salvo.cli.option.RunOptions;
import dev.salvo.cli.option.UsageWarnings;
import dev.salvo.cli.planning.PreparedRun;
import dev.salvo.cli.planning.RunPlanner;
import dev.salvo.history.Origin;
import dev.salvo.run.DryRuns;
import dev.salvo.run.Runner;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import java.util.Optional;

/** {@code salvo run}: builds a plan from its options, and runs or prints it. */
public final class RunCommand extends StandardCommand {
    private static final String EXAMPLES = """
            Examples:
              salvo run -j4 'gzip -9 {}' ::: *.log
              find . -name '*.wav' | salvo run --output '{.}.flac' 'flac {} -o {output}'
              salvo run -p lr=0.1,0.01 -p seed=1..5 'train --lr {lr} --seed {seed}'
              salvo run --table samples.csv --retries 2 --dry-run 'align {sample} {ref}'""";

    @Override
    protected Flags ownFlags() {
        return new Flags(
                        "run",
                        Flags.Place.BEFORE_WORDS,
                        "[OPTION...] [--] [COMMAND...] [::: VALUE...]...",
                        "Runs COMMAND once for each row of values, in parallel.\n\n"
                                + "One word is a shell script; several are a program and its arguments. Values come from stdin, ::: words,"
                                + " :::: files, -p and --table. {} is the row, {2} or {name} one value, {.} {/} {//} {/.} parts of"
                                + " a path, {#} the task, {%} the slot, and {name|upper} a filter. Values always stay text."
                                + "\n`salvo help templates` lists the placeholders and filters.\n\n" + EXAMPLES)
                .addAll(OptionGroups.allOptions())
                .withTruthValues()
                .advising(name -> FlagEquivalents.advice(name))
                .footer(
                        "Exit status: 0 all succeeded, 1 a task failed or was left unrun, 2 bad usage or input, 3 salvo could not"
                                + " do its own part.");
    }

    @Override
    protected int execute(Caller caller) {
        RunOptions given = RunOptions.withCommand(arguments());
        new UsageWarnings(given, caller).checkArguments(arguments().flagArguments(), flags()::knows);
        RunPlanner planner = RunPlanner.ofFlags(given, caller);
        RunOptions options = planner.options();
        String job = planner.jobName();
        Origin origin = job == null ? null : new Origin(job, null);
        Runner runner = options.isDryRun() ? null : new Runner(caller, options.detaches(), origin);
        Optional<PreparedRun> prepared = planner.prepare();
        if (prepared.isEmpty()) {
            return ExitStatus.SUCCESS;
        }
        try (PreparedRun run = prepared.get()) {
            // The planner leaves this out because it also serves the scheduler, which never detaches.
            HookOptions.checkCanRun(run.plan().hooks(), options);
            if (runner == null) {
                caller.console().whenAskedToStop(run.inputs()::cancel);
                DryRuns.print(run.plan(), run.inputs(), origin, caller);
                return ExitStatus.SUCCESS;
            }
            return runner.start(withCommandLine(run.plan()), run.inputs(), run.checkpoint(), run.listed())
                    .exitStatus();
        }
    }
}
