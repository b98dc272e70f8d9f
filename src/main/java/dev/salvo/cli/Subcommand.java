package dev.salvo.cli;

import dev.salvo.cli.flag.CommandSyntax;
import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.ParsedArguments;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One of salvo's commands. An instance serves one call. */
public abstract class Subcommand {
    private @Nullable ParsedArguments parsed;

    /** The command's flags. Their actions may store values in this instance. */
    protected abstract Flags flags();

    /** Called once the flags are read, with the words that are left. Returns the exit status. */
    protected abstract int execute(List<String> words, Caller caller);

    /** Returns the exit status, or throws a {@link SalvoException}. */
    public int run(List<String> arguments, Caller caller) {
        Flags flags = flags();
        parsed = flags.read(arguments);
        if (parsed.request() == ParsedArguments.Request.EXECUTE) {
            return execute(parsed.words(), caller);
        }
        caller.print(
                parsed.request() == ParsedArguments.Request.HELP
                        ? flags.syntax().help()
                        : flags.tool() + " (salvo) " + Cli.version() + "\n");
        return ExitStatus.SUCCESS;
    }

    /** What the command accepts, for manual pages and completion. */
    public final CommandSyntax syntax() {
        return flags().syntax();
    }

    /** The command line, once {@link #run} has parsed it. */
    final ParsedArguments arguments() {
        return Objects.requireNonNull(parsed);
    }
}
