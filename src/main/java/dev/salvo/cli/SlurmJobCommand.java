package dev.salvo.cli;

import dev.salvo.backend.slurm.Element;
import dev.salvo.cli.flag.Flags;
import dev.salvo.system.Caller;
import java.util.List;

/** What a run's Slurm jobs execute. */
public final class SlurmJobCommand extends Subcommand {
    @Override
    protected Flags flags() {
        return new Flags(Element.COMMAND, Flags.Place.BEFORE_WORDS, "WORD...", "");
    }

    @Override
    protected int execute(List<String> words, Caller caller) {
        return Element.runJob(words, caller);
    }
}
