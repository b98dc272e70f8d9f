package dev.salvo.cli;

import dev.salvo.host.Host;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** One of salvo's commands. An instance serves one call. */
public interface Subcommand {
    /** Returns the exit status, or throws a {@link SalvoException}. */
    int run(List<String> arguments, Host host);

    /** Its options, for help pages and completion. */
    CommandSpec spec();
}
