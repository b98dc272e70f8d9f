package dev.salvo.dialect;

import dev.salvo.cli.Subcommand;
import dev.salvo.host.ExitStatus;
import dev.salvo.host.Host;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** A command that stands in for another tool. An instance serves one call. */
public abstract class Dialect implements Subcommand {
    /** Its flags, which store what they read in this instance. */
    protected abstract Flags flags();

    /** Called once the flags are read, with the words that are left. Returns the exit status. */
    protected abstract int execute(List<String> words, Host host);

    @Override
    public int run(List<String> arguments, Host host) {
        Flags flags = flags();
        List<String> words = flags.read(arguments);
        String answer = flags.answer();
        if (answer == null) {
            return execute(words, host);
        }
        host.print(answer);
        return ExitStatus.SUCCESS;
    }

    @Override
    public CommandSpec spec() {
        return flags().spec();
    }
}
