package dev.salvo.cli;

import dev.salvo.host.Host;
import dev.salvo.slurm.Element;
import java.util.List;

/** What a run's Slurm jobs execute. */
public final class SlurmJobCommand extends Subcommand {
    @Override
    protected Flags flags() {
        return new Flags(Element.COMMAND, Flags.Place.BEFORE_WORDS, "WORD...", "");
    }

    @Override
    protected int execute(List<String> words, Host host) {
        return Element.runJob(words, host);
    }
}
