package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.report.results.Capture;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;

/** {@code --capture}, for the commands that show figures. */
final class CaptureOption {
    private final List<Capture> captures = new ArrayList<>();

    /** Declares the option, whose values then go to this object. */
    void addTo(Flags flags) {
        flags.add(
                Option.text(
                                "--capture",
                                "NAME=REGEX",
                                "Add the figure NAME: the first group of the last match in each task's output. Repeat"
                                        + " it for more figures.")
                        .parsedBy(Capture::parse)
                        .repeated(Option.Repetition.ADDS),
                this::add);
    }

    private void add(Capture capture) {
        if (captures.stream().anyMatch(other -> other.name().equals(capture.name()))) {
            throw new UsageException("two figures are named " + capture.name() + ". Give one another name.");
        }
        captures.add(capture);
    }

    List<Capture> captures() {
        return List.copyOf(captures);
    }
}
