package dev.salvo.cli;

import dev.salvo.cli.flag.CommandSyntax;
import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.ParsedArguments;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Provenance;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One of salvo's commands. An instance serves one call. */
public abstract class Subcommand {
    private @Nullable ParsedArguments parsed;
    private String tool = "";
    private List<String> given = List.of();

    /** The command's flags. Their actions may store values in this instance. */
    protected abstract Flags flags();

    /** Called once the flags are read, with the words that are left. Returns the exit status. */
    protected abstract int execute(List<String> words, Caller caller);

    /** Returns the exit status, or throws a {@link SalvoException}. */
    public int run(List<String> arguments, Caller caller) {
        Flags flags = flags();
        tool = flags.tool();
        given = arguments;
        parsed = flags.read(arguments);
        if (parsed.request() == ParsedArguments.Request.EXECUTE) {
            return execute(parsed.words(), caller);
        }
        caller.print(
                parsed.request() == ParsedArguments.Request.HELP
                        ? flags.syntax().help()
                        : version() + "\n");
        return ExitStatus.SUCCESS;
    }

    /** The line that {@code --version} prints. */
    protected String version() {
        return tool + " (salvo) " + Cli.version();
    }

    /** What the command accepts, for manual pages and completion. */
    public final CommandSyntax syntax() {
        return flags().syntax();
    }

    /** The plan of a new run, with this call's command line on record. */
    protected final Plan withCommandLine(Plan plan) {
        List<String> words = new ArrayList<>(given);
        words.add(0, tool);
        return plan.with(new Provenance(words, null));
    }

    /** The command line, once {@link #run} has parsed it. */
    protected final ParsedArguments arguments() {
        return Objects.requireNonNull(parsed);
    }
}
