package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.system.Caller;
import java.util.List;
import java.util.function.ToIntBiFunction;

/** What a remote back end's jobs execute. It is not for people, so it is in no help, completion or shell. */
public final class BackendJobCommand extends Subcommand {
    private final String name;
    private final ToIntBiFunction<List<String>, Caller> job;

    private BackendJobCommand(String name, ToIntBiFunction<List<String>, Caller> job) {
        this.name = name;
        this.job = job;
    }

    /** A command line that has only this command. */
    public static Cli cli(String name, ToIntBiFunction<List<String>, Caller> job) {
        return new Cli(List.of(new Cli.Entry(name, "", () -> new BackendJobCommand(name, job))));
    }

    @Override
    protected Flags flags() {
        return new Flags(name, Flags.Place.BEFORE_WORDS, "WORD...", "");
    }

    @Override
    protected int execute(List<String> words, Caller caller) {
        return job.applyAsInt(words, caller);
    }
}
