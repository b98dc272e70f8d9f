package dev.salvo.cli;

import dev.salvo.host.Host;
import dev.salvo.slurm.Element;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** What a run's Slurm jobs execute. */
public final class SlurmJobCommand implements Subcommand {
    @Override
    public int run(List<String> arguments, Host host) {
        return Element.runJob(arguments, host);
    }

    @Override
    public CommandSpec spec() {
        return CommandSpec.create();
    }
}
