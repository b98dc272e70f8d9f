package dev.salvo.dialect.xargs;

import dev.salvo.cli.flag.Flags;
import dev.salvo.plan.OutputStyle;
import dev.salvo.plan.Presentation;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.process.Supervision;
import dev.salvo.process.Supervision.Stdin;
import dev.salvo.process.os.ThisProcess;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart;
import dev.salvo.template.filter.Filter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options that say how the commands run. */
final class ProcessFlags {
    private int slots = 1;
    private @Nullable String slotVariable;
    private boolean traces;
    private boolean opensTerminal;

    void addTo(Flags flags) {
        flags.option("-P --max-procs", "N", "Commands at once (default: 1; 0: as many as can run).", this::setSlots)
                .option(
                        "--process-slot-var",
                        "NAME",
                        "Set the variable NAME to each command's slot, from 0.",
                        this::setSlotVariable)
                .flag("-t --verbose", "Print each command on stderr before it runs.", () -> traces = true)
                .flag("-o --open-tty", "Give each command the terminal as its stdin.", () -> opensTerminal = true)
                .flag("-p --interactive", null, () -> {
                    throw new UsageException("salvo does not ask before each command."
                            + " To see the commands first, put echo before the program.");
                });
    }

    private void setSlots(String text) {
        int count = Count.parse(text, 0);
        slots = count == 0 ? Supervision.Slots.MOST : count;
    }

    private void setSlotVariable(String name) {
        if (name.isEmpty() || name.contains("=")) {
            throw new UsageException(Excerpt.quoted(name) + " cannot name a variable. Give a name such as SLOT.");
        }
        slotVariable = name;
    }

    List<TaskTemplate.Variable> environment() {
        if (slotVariable == null) {
            return List.of();
        }
        Template slotFromZero = Template.of(new TemplatePart.Placeholder(
                "{%}", TemplatePart.Subject.SLOT, List.of(), List.of(Filter.of(Filter.Kind.DECREMENT))));
        return List.of(new TaskTemplate.Variable(slotVariable, slotFromZero));
    }

    Supervision supervision(boolean valuesComeFromStdin, Caller caller) {
        if (opensTerminal && slots != 1) {
            throw new UsageException("-o gives the terminal to one command at a time. Leave out -o or -P.");
        } else if (opensTerminal && !(caller.console().isProcessOwn() && ThisProcess.hasTerminal())) {
            throw new UsageException("-o gives the commands the terminal, and there is none. Leave it out.");
        }
        return Supervision.ofSlots(slots)
                .with(new Supervision.Halting(Supervision.Halt.SOON, 1, Supervision.Counted.ABORTED, 0))
                .with(
                        opensTerminal
                                ? Stdin.TERMINAL
                                : valuesComeFromStdin ? Stdin.EMPTY_IN_FOREGROUND : Stdin.INHERITED)
                .withInterruptSteps(Supervision.Step.INTERRUPT, Supervision.Step.KILL);
    }

    Presentation presentation() {
        return Presentation.DEFAULT
                .with(Presentation.Buffer.NONE)
                .with(Presentation.Display.DEFAULT.withProgress(Presentation.When.NEVER))
                .with(new OutputStyle.Plain(false, null, traces));
    }
}
