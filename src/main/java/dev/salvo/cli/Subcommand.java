package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** One of salvo's commands. An instance serves one call. */
public abstract class Subcommand {
    private Flags.Given given = Flags.Given.NOTHING;

    /** Its flags, which store what they read in this instance. */
    protected abstract Flags flags();

    /** Called once the flags are read, with the words that are left. Returns the exit status. */
    protected abstract int execute(List<String> words, Caller caller);

    /** Returns the exit status, or throws a {@link SalvoException}. */
    public int run(List<String> arguments, Caller caller) {
        Flags flags = flags();
        given = flags.read(arguments);
        String answer = flags.answer();
        if (answer == null) {
            return execute(given.words(), caller);
        }
        caller.print(answer);
        return ExitStatus.SUCCESS;
    }

    /** Its options, for help pages and completion. */
    public final CommandSpec spec() {
        return flags().spec();
    }

    Flags.Given given() {
        return given;
    }
}
