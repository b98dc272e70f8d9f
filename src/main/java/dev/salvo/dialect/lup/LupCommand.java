package dev.salvo.dialect.lup;

import dev.salvo.cli.Subcommand;
import dev.salvo.cli.flag.Flags;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.parameter.expand.RecordedValues;
import dev.salvo.plan.Arrangement;
import dev.salvo.plan.DryRun;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Presentation;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.process.Supervision;
import dev.salvo.run.Runner;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.FileNames;
import dev.salvo.system.UsageException;
import dev.salvo.template.CommandTemplate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** {@code salvo lup}: one command for each combination of the groups in it, one at a time and with no shell. */
public final class LupCommand extends Subcommand {
    private static final Set<String> FLAGS = Set.of("-t", "--test", "-h", "--help", "-V", "--version");

    private static final Supervision SUPERVISION = Supervision.ofSlots(1)
            .with(Supervision.Stdin.INHERITED)
            .withInterruptSteps(Supervision.Step.INTERRUPT, Supervision.Step.KILL);

    private boolean test;

    @Override
    protected Flags flags() {
        return new Flags(
                        "lup",
                        Flags.Place.BEFORE_WORDS,
                        "[-t] WORD...",
                        "Runs the command once for each combination of its groups, such as @a,b@, @1..9@,"
                                + " @lines:FILE@, @files:GLOB@, @dirs:GLOB@ and @all:GLOB@. @1@ repeats the first"
                                + " group, @-:a,b@ loops without adding text, and \\@ and \\, are plain.")
                .flag("-t --test", "Print the commands, and run none.", () -> test = true)
                .helpAndVersion("-h --help", "-V --version");
    }

    /** Refuses combined flags such as {@code -tV}, and {@code --}, because lup has neither. */
    @Override
    public int run(List<String> arguments, Caller caller) {
        for (int i = 0; i < arguments.size() && arguments.get(i).startsWith("-"); i++) {
            if (!FLAGS.contains(arguments.get(i))) {
                throw new UsageException("unknown option " + Bytes.printable(arguments.get(i))
                        + ". lup takes -t, -h and -V, each as a word of its own.");
            }
        }
        return super.run(arguments, caller);
    }

    @Override
    protected int execute(List<String> words, Caller caller) {
        try (RecordedValues values = new RecordedValues(caller)) {
            return execute(words, values, caller);
        }
    }

    private int execute(List<String> words, RecordedValues values, Caller caller) {
        Runner runner = test || words.isEmpty() ? null : new Runner(caller);
        GroupExpander expander = new GroupExpander(GroupParser.parse(words), values, caller);
        CommandTemplate.Words command = expander.command();
        if (command.words().isEmpty()) {
            return ExitStatus.SUCCESS;
        }
        List<Source> loops = new ArrayList<>(expander.loops());
        if (runner != null && !caller.console().isTerminal(Console.STDIN)) {
            loops.add(new Source.SharedStdin());
        }
        Plan plan = new Plan(
                FileNames.text(caller.directory()),
                new Source.Cross(loops),
                Arrangement.AS_GIVEN,
                TaskTemplate.of(command, caller),
                SUPERVISION,
                Presentation.DEFAULT
                        .with(Presentation.Buffer.NONE)
                        .with(Presentation.Display.DEFAULT.withProgress(Presentation.When.NEVER)));
        try (Inputs inputs = Inputs.read(plan.source(), values, caller)) {
            if (runner != null) {
                return runner.start(withCommandLine(plan), inputs, null, true).exitStatus();
            }
            DryRun.print(
                    plan,
                    inputs,
                    caller,
                    launch -> DryRunLine.of(launch.command().argv()));
            return ExitStatus.SUCCESS;
        }
    }
}
