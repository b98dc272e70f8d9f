package dev.salvo.shell;

import dev.salvo.cli.Cli;
import dev.salvo.cli.PicocliCommand;
import dev.salvo.host.Host;
import dev.salvo.host.UsageException;
import picocli.CommandLine;

/** {@code salvo shell}. */
@CommandLine.Command(
        name = "salvo shell",
        description = {
            "Reads salvo's commands from the terminal, with completion and history. Quoting is as in sh, a trailing &"
                    + " runs in the background, and `help` lists the rest.",
            "",
            "Commands may be piped in; the first failure then ends the shell with that status.",
            ""
        })
public final class ShellCommand extends PicocliCommand {
    private final Cli cli;

    public ShellCommand(Cli cli) {
        this.cli = cli;
    }

    @Override
    protected int execute(Host host) {
        if (host.console() instanceof Call) {
            throw new UsageException("this is salvo's shell already.");
        }
        return new Session(cli, host).run();
    }
}
