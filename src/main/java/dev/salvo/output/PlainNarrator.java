package dev.salvo.output;

import dev.salvo.plan.Presentation;
import dev.salvo.system.Console;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.TaskCounter;
import java.time.InstantSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** salvo's own way: heads only if they are asked for, and a short summary. */
final class PlainNarrator implements Narrator {
    private final Presentation presentation;
    private final @Nullable Strftime timestamps;
    private final Screen screen;
    private final Colors colors;
    private final TaskCounter counter;

    PlainNarrator(
            Presentation presentation,
            @Nullable Strftime timestamps,
            Screen screen,
            Colors colors,
            TaskCounter counter) {
        this.presentation = presentation;
        this.timestamps = timestamps;
        this.screen = screen;
        this.colors = colors;
        this.counter = counter;
    }

    @Override
    public @Nullable LineHeads heads(AttemptStarted start, InstantSource clock) {
        return presentation.prefixesLines()
                ? LineHeads.of(start, clock, presentation.prefix().tagged(), timestamps, colors)
                : null;
    }

    /** A run that went well says so only to a person at a terminal. */
    @Override
    public void summarize(boolean succeeded, Optional<String> howToResume) {
        if (!presentation.display().quiet() && (!succeeded || screen.isTerminal(Console.STDERR))) {
            screen.say(Summary.of(counter, colors, howToResume));
        }
    }
}
