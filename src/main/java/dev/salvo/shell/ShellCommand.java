package dev.salvo.shell;

import dev.salvo.cli.Cli;
import dev.salvo.cli.StandardCommand;
import dev.salvo.cli.flag.Flags;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;

/** {@code salvo shell}. */
public final class ShellCommand extends StandardCommand {
    private final Cli cli;

    public ShellCommand(Cli cli) {
        this.cli = cli;
    }

    @Override
    protected Flags ownFlags() {
        return new Flags(
                "shell",
                Flags.Place.ANYWHERE,
                "[OPTION...]",
                "Reads salvo's commands from the terminal, with completion and history. Quoting is as in sh, a trailing &"
                        + " runs in the background, a leading ! gives the line to bash, and `help` lists the rest.\n\n"
                        + "Commands may be piped in; the first failure then ends the shell with that status.");
    }

    @Override
    protected int execute(Caller caller) {
        if (caller.console() instanceof CommandThread) {
            throw new UsageException("this is salvo's shell already.");
        }
        return new ShellSession(cli, caller).run();
    }
}
