package dev.salvo.dialect.parallel;

import dev.salvo.cli.Subcommand;
import dev.salvo.cli.flag.Flags;
import dev.salvo.dialect.parallel.explain.Explanation;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.parameter.expand.RecordedValues;
import dev.salvo.plan.Plan;
import dev.salvo.run.Runner;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import java.util.List;
import java.util.function.Function;

/** {@code salvo parallel}: builds one plan from the parts that the flags classes give, and runs it. */
public final class ParallelCommand extends Subcommand {
    /** GNU parallel's exit status for an error of its own, as lower ones count the failed jobs. */
    static final int OWN_ERROR = 255;

    private final DefaultOptions defaultOptions = new DefaultOptions();
    private final VersionFlags versionFlags = new VersionFlags();
    private final CommandFlags commandFlags = new CommandFlags();
    private final ExpressionFlags expressionFlags = new ExpressionFlags();
    private final ValueFlags valueFlags = new ValueFlags();
    private final PipeFlags pipeFlags = new PipeFlags();
    private final RunFlags runFlags = new RunFlags();
    private final LogFlags logFlags = new LogFlags();
    private boolean explains;

    @Override
    protected Flags flags() {
        Flags flags = new Flags(
                "parallel",
                Flags.Place.BEFORE_WORDS,
                "[OPTION...] [COMMAND...] [::: VALUE... | :::: FILE...]...",
                "Runs COMMAND in a shell for each value, as GNU parallel does. Without ::: or ::::, the values are"
                        + " the lines of stdin.");
        commandFlags.addTo(flags);
        expressionFlags.addTo(flags);
        valueFlags.addTo(flags);
        pipeFlags.addTo(flags);
        runFlags.addTo(flags);
        logFlags.addTo(flags);
        flags.flag(
                "--explain", "Print the salvo run command that does the same, and run nothing.", () -> explains = true);
        defaultOptions.addTo(flags);
        versionFlags.addTo(flags);
        return flags.standingInFor(GnuParallel.OPTIONS).helpAndVersion("-h --help", "-V --version");
    }

    @Override
    protected String version() {
        return super.version() + ", standing in for GNU parallel " + GnuParallel.VERSION;
    }

    @Override
    public int run(List<String> arguments, Caller caller) {
        try {
            return super.run(defaultOptions.before(arguments, this::flags, caller), caller);
        } catch (SalvoException e) {
            boolean isOwnError = e.exitStatus() == ExitStatus.USAGE || e.exitStatus() == ExitStatus.SYSTEM_ERROR;
            throw isOwnError ? new SalvoException(OWN_ERROR, e.getMessage(), e) : e;
        }
    }

    @Override
    protected int execute(List<String> words, Caller given) {
        if (versionFlags.isAsked()) {
            return versionFlags.answer(given);
        }
        Caller caller = runFlags.withTemporaryFolder(given);
        runFlags.readFiles(caller);
        int commandLength = valueFlags.commandLength(words);
        List<String> sourceWords = words.subList(commandLength, words.size());
        if (explains) {
            return explain(words.subList(0, commandLength), sourceWords, caller);
        }
        // A runner starts the Spring context in the background, which a dry run does not need.
        Runner runner = commandFlags.isDryRun() ? null : new Runner(caller);
        try (RecordedValues values = new RecordedValues(caller)) {
            Source failed = logFlags.failedCommands(values, caller);
            Source source = failed != null ? failed : source(sourceWords, caller);
            try (Inputs inputs = Inputs.read(source, values, caller)) {
                logFlags.checkOverwrites(inputs.files(), caller);
                Plan plan =
                        plan(words.subList(0, failed == null ? commandLength : 0), source, inputs.columns(), caller);
                pipeFlags.check(plan, commandLength > 0, logFlags.isRetry());
                if (runner == null) {
                    commandFlags.printDryRun(plan, inputs, caller);
                    return ExitStatus.SUCCESS;
                }
                return runner.exitingWith(runFlags::exitStatus)
                        .start(withCommandLine(plan), inputs, null, true)
                        .exitStatus();
            }
        }
    }

    private int explain(List<String> command, List<String> sourceWords, Caller caller) {
        Explanation explanation = new Explanation(arguments().values());
        Source source = source(sourceWords, caller);
        Function<List<Column>, Plan> planner = columns -> {
            Plan plan = plan(command, source, columns, caller);
            pipeFlags.check(plan, !command.isEmpty(), false);
            return plan;
        };
        explanation.print(command, source, planner, caller);
        return ExitStatus.SUCCESS;
    }

    private Source source(List<String> words, Caller caller) {
        return pipeFlags.isOn()
                ? pipeFlags.source(
                        words, valueFlags, runFlags.supervision().slots().count(), runFlags.keepsOrder(), caller)
                : valueFlags.source(words);
    }

    private Plan plan(List<String> command, Source source, List<Column> columns, Caller caller) {
        ValueReferences references = logFlags.isRetry()
                // A logged command is one whole value, whatever the flags say of cells and batches.
                ? new ValueFlags().references(columns)
                : pipeFlags.isOn() ? pipeFlags.references() : valueFlags.references(columns);
        ReplacementStrings strings = new ReplacementStrings(commandFlags.spellings(), references, expressionFlags);
        Plan plan = new Plan(
                FileNames.text(caller.directory()),
                source,
                valueFlags.arrangement(runFlags.supervision().slots().count(), !pipeFlags.isOn()),
                logFlags.isRetry()
                        ? commandFlags.taskOfLoggedCommands(strings, runFlags.directory(strings), caller)
                        : commandFlags.task(command, strings, !pipeFlags.isOn(), runFlags.directory(strings), caller),
                runFlags.supervision(),
                runFlags.presentation(strings));
        return logFlags.applyTo(runFlags.applyTo(plan), strings, caller);
    }
}
