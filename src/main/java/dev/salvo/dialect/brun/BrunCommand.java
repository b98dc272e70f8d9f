package dev.salvo.dialect.brun;

import dev.salvo.cli.Subcommand;
import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.ValueKind;
import dev.salvo.dialect.ScriptCommands;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.parameter.expand.RecordedValues;
import dev.salvo.plan.Arrangement;
import dev.salvo.plan.DryRun;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Presentation;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.process.Supervision;
import dev.salvo.run.RunResult;
import dev.salvo.run.Runner;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.FileNames;
import dev.salvo.system.UsageException;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.Template;
import java.util.ArrayList;
import java.util.List;

/** {@code salvo brun}: a shell script for each combination of named fields. */
public final class BrunCommand extends Subcommand {
    private static final Supervision.Step[] CTRL_C = {
        Supervision.Step.START_NO_MORE, Supervision.Step.START_NO_MORE, Supervision.Step.KILL
    };

    private final List<String> declarations = new ArrayList<>();
    private final List<String> groups = new ArrayList<>();
    private int parallel = 1;
    private int forcedParallel;
    private boolean ignoreErrors;
    private boolean dryRun;
    private boolean raw;
    private boolean noStatus;
    private boolean noWarnings;
    private boolean verbose;

    @Override
    protected Flags flags() {
        return new Flags(
                        "brun",
                        Flags.Place.BEFORE_WORDS,
                        "[OPTION...] [--] WORD...",
                        "Joins the words into a shell script, and runs it for each combination of the fields."
                                + " {NAME} is a field's value, {NAME:0>3} pads it, and {{ and }} are braces.")
                .option(
                        "-f --field",
                        "NAME:TYPE[:ARG]",
                        "Declare a field: list:A,B range:[START,]END[,STEP] file:PATH glob:DIR[,PATTERN[,KIND]]"
                                + " stdin[:SEPARATOR] or json:PATH (default: the JSON file .brun).",
                        declarations::add)
                .option("-g --group", "KIND:F1,F2[:FILL]", "Link fields by cross, zip or zipl.", groups::add)
                .add(
                        Option.of(
                                        ValueKind.NUMBER,
                                        "-p --parallel",
                                        "N",
                                        "Run N commands at once, at most one per CPU (default N: half the CPUs).")
                                .withOptionalValue(word -> word.matches("[-+]?[0-9]+")),
                        this::setParallel)
                .option(
                        "-P --force-parallel",
                        "N",
                        "Run N commands at once, whatever the CPUs.",
                        number -> forcedParallel = Flags.positive(number))
                .flag("-I --ignore-errors", "Carry on after failures, and exit 0.", () -> ignoreErrors = true)
                .flag("-D --dry-run", "Print the scripts, and run none.", () -> dryRun = true)
                .flag("--raw", ScriptCommands.RAW_HELP, () -> raw = true)
                .flag("--no-status", "Show no progress.", () -> noStatus = true)
                .flag("--suppress-warnings", "Print no warnings.", () -> noWarnings = true)
                .flag("-vv --verbose --debug", "Echo each script on stderr.", () -> verbose = true)
                .flag("-i --interactive", "Accepted, and has no effect.", () -> {})
                .helpAndVersion("-h --help", "-v --version");
    }

    private void setParallel(String number) {
        int cpus = Runtime.getRuntime().availableProcessors();
        parallel = number.isEmpty() ? (cpus + 1) / 2 : Math.min(cpus, Flags.positive(number));
    }

    @Override
    protected int execute(List<String> words, Caller caller) {
        try (RecordedValues values = new RecordedValues(caller)) {
            return execute(words, values, caller);
        }
    }

    private int execute(List<String> words, RecordedValues values, Caller caller) {
        if (words.isEmpty()) {
            throw new UsageException("no command given. Try `salvo brun -f x:range:3 -- echo {x}`.");
        }
        Runner runner = dryRun ? null : new Runner(caller);
        Caller reading = noWarnings ? caller.silenced() : caller;
        FieldLinks links = new FieldLinks();
        new FieldReader(links, values, reading).declareAll(declarations);
        groups.forEach(links::linkGroup);
        Source source = links.source();
        try (Inputs inputs = Inputs.read(source, values, reading)) {
            Plan plan = plan(source, BraceTemplateParser.parse(words, inputs.columns()), caller);
            if (runner == null) {
                DryRun.print(plan, inputs, caller, launch -> launch.command().bareText());
                return ExitStatus.SUCCESS;
            }
            return runner.exitingWith(this::exitStatus)
                    .start(withCommandLine(plan), inputs, null, true)
                    .exitStatus();
        }
    }

    private Plan plan(Source source, Template script, Caller caller) {
        int slots = forcedParallel > 0 ? forcedParallel : parallel;
        CommandTemplate command = ScriptCommands.command(
                script, raw, CommandTemplate.Shell.DEFAULT_PROGRAM, List.of(), noWarnings ? caller.silenced() : caller);
        Presentation presentation = Presentation.DEFAULT
                .with(slots == 1 ? Presentation.Buffer.NONE : Presentation.Buffer.JOB)
                .with(Presentation.Display.DEFAULT
                        .withProgress(noStatus ? Presentation.When.NEVER : Presentation.When.AUTO)
                        .withVerbose(verbose));
        return new Plan(
                FileNames.text(caller.directory()),
                source,
                Arrangement.AS_GIVEN,
                TaskTemplate.of(command, caller),
                Supervision.ofSlots(slots)
                        .with(ignoreErrors ? Supervision.Halt.NEVER : Supervision.Halt.SOON)
                        .with(Supervision.Stdin.INHERITED)
                        .withInterruptSteps(CTRL_C),
                presentation);
    }

    /**
     * With {@code -I}, failed commands give exit 0. The history still shows the run as failed, so it can be resumed.
     */
    private int exitStatus(RunResult result) {
        boolean onlyCommandsFailed = result.counts().done() == result.counts().total()
                && (result.exitStatus() == ExitStatus.TASK_FAILED || result.exitStatus() == ExitStatus.USAGE);
        return ignoreErrors && onlyCommandsFailed ? ExitStatus.SUCCESS : result.exitStatus();
    }
}
