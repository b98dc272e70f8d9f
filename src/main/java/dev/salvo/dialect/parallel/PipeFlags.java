package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.parameter.Source;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import java.util.List;

/** The flags that give each job a block of the input on its stdin. */
final class PipeFlags {
    private boolean pipe;

    void addTo(Flags flags) {
        flags.flag("--pipe", null, () -> {
            throw new UsageException("not supported.");
        });
    }

    boolean isOn() {
        return pipe;
    }

    /** @param words what follows the command */
    Source source(List<String> words, Caller caller) {
        return new Source.Cross(List.of());
    }
}
