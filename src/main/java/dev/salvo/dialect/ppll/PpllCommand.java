package dev.salvo.dialect.ppll;

import dev.salvo.cli.Subcommand;
import dev.salvo.cli.flag.Flags;
import dev.salvo.dialect.ScriptCommands;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.parameter.expand.RecordedValues;
import dev.salvo.plan.Plan;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.process.Supervision;
import dev.salvo.process.Supervision.Halt;
import dev.salvo.process.Supervision.Step;
import dev.salvo.run.Runner;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.Template;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code salvo ppll}: a job for each parameter, with the parameter before each line of its output. */
public final class PpllCommand extends Subcommand {
    private final ParameterFlags parameterFlags = new ParameterFlags();
    private final DisplayFlags displayFlags = new DisplayFlags();
    private @Nullable String script;
    private String placeholder = "{}";
    private boolean raw;
    private int jobs = Runtime.getRuntime().availableProcessors();
    private boolean force;

    @Override
    protected Flags flags() {
        Flags flags = new Flags(
                        "ppll",
                        Flags.Place.BEFORE_WORDS,
                        "[OPTION...] (PROGRAM [ARG...] | -c SCRIPT [PARAMETER...])",
                        "Runs a job for each parameter from stdin, -s or the words after -c, and puts it before each"
                                + " line. Flags that switch something on also have a --no- form, as in --no-markers.")
                .option(
                        "-c -C --command",
                        "SCRIPT",
                        "Run SCRIPT in $SHELL, with the parameter as $1.",
                        text -> script = text)
                .option(
                        "-I --replace-string --replstr -replstr",
                        "STR",
                        "The placeholder (default: {}).",
                        this::setPlaceholder)
                .flag("--raw", ScriptCommands.RAW_HELP, () -> raw = true)
                .option("-j --jobs", "N", "Jobs at once (default: one per CPU).", text -> jobs = Flags.positive(text))
                .toggle("-k --force", "Carry on after a failure.", on -> force = on);
        parameterFlags.addTo(flags);
        displayFlags.addTo(flags);
        return flags.helpAndVersion("-h -? --help", "-V --version");
    }

    private void setPlaceholder(String text) {
        if (text.isEmpty()) {
            throw new UsageException("some text must stand for the parameter, as in -I %");
        }
        placeholder = text;
    }

    @Override
    protected int execute(List<String> words, Caller caller) {
        try (RecordedValues values = new RecordedValues(caller)) {
            return execute(words, values, caller);
        }
    }

    private int execute(List<String> words, RecordedValues values, Caller caller) {
        if (script == null && words.isEmpty()) {
            throw new UsageException("nothing to run. Give a program, as in `salvo ppll -s 3 echo`, or -c SCRIPT.");
        }
        // The command is built before stdin is read, so that a faulty script is refused at once.
        CommandTemplate command = command(words, true, caller);
        Runner runner = new Runner(caller).exitingWith(result -> exitStatus(result.exitStatus()));
        ParameterList parameters = parameterFlags.read(script == null ? List.of() : words, values, caller);
        Plan plan = new Plan(
                FileNames.text(caller.directory()),
                parameters.source(),
                parameters.arrangement(),
                TaskTemplate.of(parameters.exist() ? command : command(words, false, caller), caller),
                supervision(),
                displayFlags.presentation(parameters));
        try (Inputs inputs = Inputs.read(plan.source(), values, caller)) {
            return runner.start(withCommandLine(plan), inputs, null, true).exitStatus();
        } catch (UsageException e) {
            throw e;
        } catch (SalvoException e) {
            throw new SalvoException(exitStatus(e.exitStatus()), e.getMessage(), e);
        }
    }

    private static int exitStatus(int ofRun) {
        return ofRun == ExitStatus.SUCCESS || ofRun == ExitStatus.STDOUT_CLOSED ? ofRun : ExitStatus.TASK_FAILED;
    }

    private CommandTemplate command(List<String> words, boolean hasParameter, Caller caller) {
        List<Template> templates = new ArrayList<>();
        for (String word : script == null ? words : List.of(script)) {
            templates.add(hasParameter ? ScriptCommands.withPlaceholder(word, placeholder) : Template.literal(word));
        }
        if (script != null) {
            templates.add(Template.literal("-"));
        }
        if (hasParameter
                && templates.stream().allMatch(word -> word.placeholders().isEmpty())) {
            templates.add(ScriptCommands.withPlaceholder(placeholder, placeholder));
        }
        if (script == null) {
            return CommandTemplate.Words.of(templates);
        }
        String shell = caller.variable("SHELL").orElse(CommandTemplate.Shell.DEFAULT_PROGRAM);
        return ScriptCommands.command(templates.get(0), raw, shell, templates.subList(1, templates.size()), caller);
    }

    private Supervision supervision() {
        return Supervision.ofSlots(jobs)
                .with(force ? Halt.NEVER : Halt.NOW)
                .withInterruptSteps(Step.TERMINATE, Step.KILL);
    }
}
